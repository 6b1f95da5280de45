using Fluxor;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;
using Todo.Data.Sqlite;
using Todo.Data.Storage;
using Todo.State.Commands;
using Todo.State.Hub;
using Todo.State.Lists;
using Todo.State.Reactive;
using Todo.State.Rules;
using Todo.State.Store;
using Todo.State.Views;

namespace Todo.Data.Testing;

/// <summary>The real store, rules and repository on a private in-memory SQLite database, with no web host.</summary>
public sealed class TestStore : IAsyncDisposable
{
    private readonly ServiceProvider _services;
    private readonly TimeProvider _clock;
    private readonly List<IAsyncDisposable> _owned = [];

    private TestStore(TodoDatabase database, TodoHub hub, TimeProvider clock)
    {
        (Database, Hub, _clock) = (database, hub, clock);
        var services = new ServiceCollection().AddLogging().AddSingleton(hub).AddSingleton(clock).AddTodoStore();
        _services = services.BuildServiceProvider();
        Store = _services.GetRequiredService<TodoStore>();
    }

    /// <summary>The store that a tab would have.</summary>
    public TodoStore Store { get; }

    /// <summary>
    /// The tab's services: <see cref="TodoStore"/>, and Fluxor's <see cref="IDispatcher"/> and <see
    /// cref="IState{TState}"/>.
    /// </summary>
    public IServiceProvider Services => _services;

    /// <summary>The lines of the open view, in order: all of them, however long it is.</summary>
    public IReadOnlyList<ViewLine> Lines => Store.CurrentView.AllLines();

    internal TodoDatabase Database { get; }

    internal TodoHub Hub { get; }

    /// <summary>Starts a store whose default list has these todos.</summary>
    public static Task<TestStore> StartAsync(params string[] titles) => StartAsync(TimeProvider.System, titles);

    /// <summary>Starts a store on a clock of your own. The clock's local zone is the user's.</summary>
    public static async Task<TestStore> StartAsync(TimeProvider clock, params string[] titles)
    {
        var database = await SqliteDatabase.InMemoryAsync();
        var app = await StartAsync(database, clock, titles);
        app._owned.Insert(0, database);
        return app;
    }

    /// <summary>Starts a store with its own hub, like another process. The caller disposes the database.</summary>
    internal static async Task<TestStore> StartAsync(TodoDatabase database, TimeProvider clock, params string[] titles)
    {
        var repository = new TodoRepository(database);
        var app = new TestStore(database, new(repository, clock, NullLogger<TodoHub>.Instance), clock);
        app._owned.AddRange(repository, app.Hub);
        var add = new AddTodos([.. titles.Select(title => new NewTodo(Guid.CreateVersion7(), title))]);
        if (await app.Hub.SendAsync(Access.FirstUser, add) is { Refusal: { } refusal })
        {
            await app.DisposeAsync();
            throw new ArgumentException(refusal.Message, nameof(titles));
        }

        return await app.OpenAsync(Access.FirstUser);
    }

    /// <summary>Opens another tab on the same todos. It is closed with this one at the latest.</summary>
    public Task<TestStore> OpenTabAsync() => OpenTabAsync(Access.FirstUser);

    /// <summary>The id of the one todo with this title, in any list.</summary>
    /// <exception cref="ArgumentException">There is none, or more than one.</exception>
    public Guid IdOf(string title)
    {
        var all = Store.State.Workspace.Lists.SelectMany(list => list.InOrder());
        var todos = all.Where(todo => todo.Title == title).ToList();
        return todos is [var only]
            ? only.Id
            : throw new ArgumentException($"{todos.Count} todos have the title '{title}'.", nameof(title));
    }

    /// <summary>Adds a todo as the entry box of the open view would, such as <c>Call Sam tomorrow #work</c>.</summary>
    public Task<Outcome> QuickAddAsync(string text) =>
        Store.SendAsync(new AddTodosAsTyped([new(Guid.CreateVersion7(), text)], Store.State.View.Address));

    /// <summary>Opens the view at one of the page's addresses, such as <c>today</c> or <c>search?q=milk</c>.</summary>
    /// <exception cref="ArgumentException">No view has this address.</exception>
    public void OpenView(string address) => Store.Dispatch(new Navigated(
        AllViews.Find(new(address)) ?? throw new ArgumentException(
            $"No view has the address '{address}'. Try '', 'today', 'upcoming', 'lists/ID' or 'search?q=…'.",
            nameof(address))));

    /// <summary>Waits until this tab shows all that other tabs have saved so far.</summary>
    /// <exception cref="TimeoutException">That took more than 30 seconds.</exception>
    public async Task CatchUpAsync()
    {
        var newest = (await Hub.ReadAsync(Store.State.Workspace.User)).Version;
        var arrived = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);

        // A listener and not a reaction, so that waiting adds nothing to a render budget.
        using var listening = Store.Graph.Listen(_ => CheckVersion());
        Store.Graph.Untracked(CheckVersion);
        await arrived.Task.WaitAsync(TimeSpan.FromSeconds(30));

        // The change is published under the graph's lock, so its reactions have run once the lock can be had.
        Store.Graph.Batch(() => { });

        void CheckVersion()
        {
            if (Store.Observables.Workspace.Value.Version >= newest)
                arrived.TrySetResult();
        }
    }

    /// <summary>Names the observer components that render, and the reactions that run, during a change.</summary>
    public async Task<IReadOnlyList<string>> RendersOfAsync(Func<Task> change)
    {
        List<string> names = [];
        using var listening = Store.Graph.Listen(happened =>
        {
            if (happened.Node is Reaction reaction)
                names.Add(reaction.Name);
        });
        await change();
        return names;
    }

    /// <summary>Asserts a render budget, in any test framework.</summary>
    /// <exception cref="InvalidOperationException">The change made more renders. The message names them.</exception>
    public async Task AssertRendersAsync(int atMost, Func<Task> change)
    {
        var renders = await RendersOfAsync(change);
        if (renders.Count > atMost)
        {
            var counts = renders.CountBy(name => name).Select(count => $"{count.Key} × {count.Value}");
            throw new InvalidOperationException(
                $"The budget is {atMost}, but {renders.Count} rendered: {string.Join(", ", counts)}.");
        }
    }

    /// <inheritdoc/>
    public async ValueTask DisposeAsync()
    {
        await _services.DisposeAsync();
        foreach (var owned in _owned.AsEnumerable().Reverse())
            await owned.DisposeAsync();
        _owned.Clear();
    }

    internal Task<TestStore> OpenTabAsync(Guid user)
    {
        var tab = new TestStore(Database, Hub, _clock);
        _owned.Add(tab);
        return tab.OpenAsync(user);
    }

    /// <summary>
    /// Opens the store off the test framework's synchronization context, so that a fake clock's midnight and other
    /// tabs' changes arrive without waiting for that context.
    /// </summary>
    private Task<TestStore> OpenAsync(Guid user) => Task.Run(async () =>
    {
        await _services.GetRequiredService<IStore>().InitializeAsync();
        await Store.OpenAsync(user);
        return this;
    });
}
