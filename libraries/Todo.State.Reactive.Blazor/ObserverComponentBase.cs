using System.ComponentModel;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;

namespace Todo.State.Reactive.Blazor;

/// <summary>Inherit <see cref="ObserverComponent"/>, not this class.</summary>
/// <remarks>
/// <see cref="ComponentBase"/> has no hook around a component's markup. So this class takes the two methods that
/// Blazor calls, and <see cref="ObserverComponent"/> declares new ones of the same names for components to override.
/// C# does not let one class do both.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class ObserverComponentBase : ComponentBase
{
    /// <inheritdoc/>
    protected sealed override void BuildRenderTree(RenderTreeBuilder builder) => RenderTracked(builder);

    /// <inheritdoc/>
    protected sealed override bool ShouldRender() => WantsToRender();

    private protected abstract void RenderTracked(RenderTreeBuilder builder);

    private protected abstract bool WantsToRender();
}
