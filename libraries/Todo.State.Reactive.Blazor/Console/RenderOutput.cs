using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.RenderTree;

// Blazor offers no other way to see a render's output. A test holds these answers against the renderer's own diffs.
#pragma warning disable BL0006

namespace Todo.State.Reactive.Blazor;

internal static class RenderOutput
{
    /// <summary>Whether two renders gave the same page.</summary>
    public static bool Same(RenderTreeBuilder before, RenderTreeBuilder after)
    {
        var (old, @new) = (before.GetFrames(), after.GetFrames());
        if (old.Count != @new.Count)
            return false;
        for (var i = 0; i < old.Count; i++)
        {
            if (!Same(old.Array[i], @new.Array[i]))
                return false;
        }

        return true;
    }

    private static bool Same(in RenderTreeFrame a, in RenderTreeFrame b) =>
        a.FrameType == b.FrameType && a.FrameType switch
        {
            RenderTreeFrameType.Element => a.ElementName == b.ElementName
                && a.ElementSubtreeLength == b.ElementSubtreeLength
                && Equals(a.ElementKey, b.ElementKey),
            RenderTreeFrameType.Component =>
                a.ComponentType == b.ComponentType && Equals(a.ComponentKey, b.ComponentKey),
            RenderTreeFrameType.Attribute =>
                a.AttributeName == b.AttributeName && SameValue(a.AttributeValue, b.AttributeValue),
            RenderTreeFrameType.Text => a.TextContent == b.TextContent,
            RenderTreeFrameType.Markup => a.MarkupContent == b.MarkupContent,
            _ => true,
        };

    /// <summary>
    /// A new closure for the same event is no difference. Child content is rendered later, by the child, so what it
    /// will give is unknown, and it is never called the same.
    /// </summary>
    private static bool SameValue(object? a, object? b) => a switch
    {
        RenderFragment => false,
        Delegate template when template.Method.ReturnType == typeof(RenderFragment) => false,
        Delegate or EventCallback => true,
        _ => Equals(a, b) || IsTypedCallback(a?.GetType()),
    };

    private static bool IsTypedCallback(Type? type) =>
        type is { IsGenericType: true } && type.GetGenericTypeDefinition() == typeof(EventCallback<>);
}
