using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.RenderTree;

// Blazor offers no other way to see a render's output. A test holds this file's answers against the renderer's own diffs.
#pragma warning disable BL0006

namespace Todo.Web.Diagnostics;

internal static class RenderOutput
{
    /// <summary>Whether two renders gave the same page. A new closure for the same event is no difference.</summary>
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

    private static bool Same(in RenderTreeFrame a, in RenderTreeFrame b) => a.FrameType == b.FrameType && a.FrameType switch
    {
        RenderTreeFrameType.Element => a.ElementName == b.ElementName && a.ElementSubtreeLength == b.ElementSubtreeLength && Equals(a.ElementKey, b.ElementKey),
        RenderTreeFrameType.Component => a.ComponentType == b.ComponentType && Equals(a.ComponentKey, b.ComponentKey),
        RenderTreeFrameType.Attribute => a.AttributeName == b.AttributeName && (a.AttributeValue is Delegate or EventCallback || Equals(a.AttributeValue, b.AttributeValue)),
        RenderTreeFrameType.Text => a.TextContent == b.TextContent,
        RenderTreeFrameType.Markup => a.MarkupContent == b.MarkupContent,
        _ => true,
    };
}
