using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;

namespace Todo.State.Reactive.Blazor;

/// <summary>
/// Makes a piece of markup an observer of its own. Put it around content that another component renders, such as
/// child content or a row of <c>Virtualize</c>.
/// </summary>
public sealed class Observe : ObserverComponent
{
    /// <summary>The markup to observe.</summary>
    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    /// <summary>What the render console and a render budget call this piece.</summary>
    [Parameter]
    public string Name { get; set; } = nameof(Observe);

    private protected override string CountedAs => Name;

    /// <inheritdoc/>
    protected override void BuildRenderTree(RenderTreeBuilder builder) => builder.AddContent(0, ChildContent);
}
