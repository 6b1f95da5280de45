using Todo.State.Dates;

namespace Todo.State.Repeats;

/// <summary>How a todo repeats.</summary>
/// <param name="Rule">
/// An RFC 5545 rule such as <c>FREQ=WEEKLY;BYDAY=MO</c>. Unlike in the RFC, a day that a month lacks becomes the
/// month's last day. Two parts are added to the RFC's: <c>X-EXCEPT=20310512,20310519</c> names dates without a round,
/// and <c>X-OFFSET=2</c> makes each round due so many days after the rule's day.
/// </param>
/// <param name="Start">The first due by this rule. It anchors the rule, its time of day and its <c>COUNT</c>.</param>
/// <param name="From">What the next round is counted from.</param>
public sealed record Repeat(string Rule, Due Start, RepeatFrom From = RepeatFrom.Due)
{
    internal RepeatMemory? Memory { get; init; }

    /// <summary>Whether two repeats have the same rule and start, and count from the same.</summary>
    public bool Equals(Repeat? other) => (Rule, Start, From) == (other?.Rule, other?.Start, other?.From);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Rule, Start, From);
}

/// <summary>What a repeating todo's next round is counted from.</summary>
public enum RepeatFrom
{
    /// <summary>The calendar: the rule's first date after both the old due date and today.</summary>
    Due,

    /// <summary>The day on which the last round was completed.</summary>
    Completion,
}
