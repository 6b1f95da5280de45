using System.Collections.Immutable;
using Todo.State.Commands;
using Todo.State.Dates;
using Todo.State.Rules;
using Todo.State.Snapshots;
using Todo.State.Views;

namespace Todo.State.Store;

// The Fluxor actions. Every Command is one too: an effect passes it to the hub, and dispatches the answer.

/// <summary>The hub's answer to one of this tab's commands, with the workspace as it then was.</summary>
internal sealed record CommandAnswered(Command Command, Outcome Outcome, Workspace Workspace);

/// <summary>The tab has opened, or someone else has changed something.</summary>
internal sealed record WorkspaceChanged(Workspace Workspace);

internal sealed record CalendarChanged(UserCalendar Calendar);

internal sealed record Navigated(View View, Guid? OpenId = null);

internal sealed record Scrolled(Viewport Viewport);

internal sealed record CollapsedChanged(ImmutableHashSet<Guid> Ids);

internal sealed record SelectionChanged(ImmutableHashSet<Guid> Ids);

internal sealed record NoticeChanged(Notice? Notice);
