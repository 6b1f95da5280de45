using Microsoft.AspNetCore.Components;

namespace Todo.Web.Todos;

/// <summary>Declares <c>@onlineselect</c>, which a line's script raises for a key, a tap or a modified click.</summary>
[EventHandler("onlineselect", typeof(LineSelectEventArgs))]
public static class EventHandlers;

public sealed class LineSelectEventArgs : EventArgs
{
    /// <summary>Set to select a range. The range starts at this todo if nothing is selected yet.</summary>
    public Guid? RangeFrom { get; set; }
}
