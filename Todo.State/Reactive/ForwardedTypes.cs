// Programs that were built against release 0.1.0 look for these types in this assembly.
using System.Runtime.CompilerServices;
using Todo.State.Reactive;

#pragma warning disable RS0016, RS0027 // Todo.State.Reactive lists and checks the members that are added to them.
[assembly: TypeForwardedTo(typeof(Computed<>))]
[assembly: TypeForwardedTo(typeof(Observable<>))]
[assembly: TypeForwardedTo(typeof(Reaction))]
[assembly: TypeForwardedTo(typeof(ReactiveGraph))]
[assembly: TypeForwardedTo(typeof(ReactiveNode))]
