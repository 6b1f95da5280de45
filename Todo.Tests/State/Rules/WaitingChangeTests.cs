using Todo.Data.Testing;
using Todo.State.Commands;
using Todo.State.Rules;
using Todo.State.Snapshots;
using static Todo.Tests.State.Stores;

namespace Todo.Tests.State.Rules;

/// <summary>
/// A change to a whole list or to the trash touches only what its sender saw before the change waited.
/// </summary>
public sealed class WaitingChangeTests
{
    private static readonly EmptyTrash EmptyAll = new(DateTimeOffset.MaxValue);

    [Fact]
    public async Task Mark_all_leaves_todos_that_were_added_or_reopened_since()
    {
        await using var app = await TestStore.StartAsync("Seen", "Reopened");
        await app.TickAsync("Reopened");
        var seen = Now(app).Version;
        await app.TickAsync("Reopened", false);
        await app.AddAsync(New("Added"));

        Assert.Equal("Seen", Touched(app, new SetAllCompleted(Inbox(app), true), seen));
    }

    [Fact]
    public async Task Mark_all_includes_the_senders_own_waiting_changes()
    {
        await using var app = await TestStore.StartAsync("Seen");
        var seen = Now(app).Version;
        await app.AddAsync(New("Theirs"));
        await app.AddAsync(New("Mine"));

        Assert.Equal("Mine, Seen", Touched(app, new SetAllCompleted(Inbox(app), true), seen, Now(app).Version));
    }

    [Fact]
    public async Task Mark_all_leaves_the_parents_of_an_unseen_open_subtask()
    {
        await using var app = await TestStore.StartAsync("Top", "Other");
        await app.AddSubtasksAsync("Top", "Middle", "Sibling");
        var seen = Now(app).Version;
        await app.AddSubtasksAsync("Middle", "Unseen");
        await app.AddAsync(New("Unseen and done") with { ParentId = app.IdOf("Other"), Completed = true });

        Assert.Equal("Other, Sibling", Touched(app, new SetAllCompleted(Inbox(app), true), seen));
    }

    [Fact]
    public async Task Mark_all_does_not_reopen_an_unseen_subtask_through_a_repeat()
    {
        await using var app = await TestStore.StartAsync("Other");
        await app.AddAsync(New("Daily") with { Rule = "FREQ=DAILY" });
        await app.AddSubtasksAsync("Daily", "Step");
        var seen = Now(app).Version;
        await app.TickAsync("Step");

        Assert.Equal("Other", Touched(app, new SetAllCompleted(Inbox(app), true), seen));
    }

    [Fact]
    public async Task Reopening_all_does_not_reopen_a_parent_that_was_ticked_since()
    {
        await using var app = await TestStore.StartAsync("Parent", "Other");
        await app.AddSubtasksAsync("Parent", "Step");
        await app.TickAsync("Step");
        await app.TickAsync("Other");
        var seen = Now(app).Version;
        await app.TickAsync("Parent");

        Assert.Equal("Other", Touched(app, new SetAllCompleted(Inbox(app), false), seen));
    }

    [Fact]
    public async Task Clear_completed_takes_no_unseen_todo_or_subtask()
    {
        await using var app = await TestStore.StartAsync("Done", "Parent", "Done since");
        await app.AddSubtasksAsync("Parent", "Step");
        await app.TickAsync("Done");
        await app.TickAsync("Parent");
        var seen = Now(app).Version;
        await app.TickAsync("Done since");
        await app.AddAsync(New("Unseen") with { ParentId = app.IdOf("Parent"), Completed = true });

        Assert.Equal("Done, Step", Touched(app, new ClearCompleted(Inbox(app)), seen));
    }

    [Fact]
    public async Task Emptying_the_trash_leaves_todos_and_lists_that_were_deleted_since()
    {
        await using var app = await TestStore.StartAsync("Seen", "Unseen");
        var (seenList, unseenList) = (await app.AddListAsync("Seen list"), await app.AddListAsync("Unseen list"));
        await app.AddAsync(New("In seen list") with { ListId = seenList });
        await app.AddAsync(New("In unseen list") with { ListId = unseenList });
        await app.DoAsync(new DeleteTodos(app.IdOf("Seen")));
        await app.DoAsync(new DeleteList(seenList));
        var seen = Now(app).Version;
        await app.DoAsync(new DeleteTodos(app.IdOf("Unseen")));
        await app.DoAsync(new DeleteList(unseenList));

        Assert.Equal("In seen list, Seen, Seen list", Touched(app, EmptyAll, seen));
    }

    [Fact]
    public async Task Emptying_the_trash_keeps_a_list_that_holds_an_unseen_todo()
    {
        await using var app = await TestStore.StartAsync();
        var list = await app.AddListAsync("List");
        await app.AddAsync(New("Seen") with { ListId = list });
        var seen = Now(app).Version;
        await app.AddAsync(New("Unseen") with { ListId = list });
        await app.DoAsync(new DeleteList(list));

        Assert.Equal("", Touched(app, EmptyAll, seen, Now(app).Version));
    }

    [Fact]
    public async Task Emptying_the_trash_keeps_the_parent_of_an_unseen_subtask_whole()
    {
        await using var app = await TestStore.StartAsync("Parent", "Other");
        await app.AddSubtasksAsync("Parent", "Went with it", "Unseen");
        var seen = Now(app).Version;
        await app.DoAsync(new DeleteTodos(app.IdOf("Unseen")));
        await app.DoAsync(new DeleteTodos(app.IdOf("Parent"), app.IdOf("Other")));

        Assert.Equal("Other", Touched(app, EmptyAll, seen, Now(app).Version));
    }

    private static Workspace Now(TestStore app) => app.Store.State.Workspace;

    private static Guid Inbox(TestStore app) => Now(app).DefaultList.Id;

    /// <summary>The names of the todos and lists that a command changes, in alphabetical order.</summary>
    private static string Touched(TestStore app, Command command, long seen, params long[] own)
    {
        Assert.True(command.NeedsSeenVersions);
        var context =
            new DecisionContext(DateTimeOffset.UtcNow, "UTC", Now(app).Version + 1, new Dictionary<Guid, IdUse>());
        var outcome = TodoRules.Decide(Now(app), command, context with { Seen = new(seen, own.ToHashSet()) });

        Assert.Null(outcome.Refusal);
        var titles = outcome.Changes.Todos.Select(change => change.Latest.Title);
        var names = outcome.Changes.Lists.Select(change => change.Latest.Name);
        return string.Join(", ", titles.Concat(names).Order(StringComparer.Ordinal));
    }
}
