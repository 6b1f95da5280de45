using System.Collections.Immutable;

namespace Todo.State.Snapshots;

/// <summary>
/// The commits that have led to a database's present state, in stretches called timelines. A writer starts a new
/// timeline, with a random id, unless the last commit is the last that it made itself. So no two commits ever get the
/// same <see cref="Stamp"/>, however the database was put back in between, and whether or not anyone noticed.
/// </summary>
internal sealed class History
{
    private static readonly Comparer<Stamp> ByVersion =
        Comparer<Stamp>.Create((a, b) => a.Version.CompareTo(b.Version));

    // The first commit of each timeline, oldest first.
    private readonly ImmutableList<Stamp> _starts;

    private History(ImmutableList<Stamp> starts, Stamp head) => (_starts, Head) = (starts, head);

    public static History Empty { get; } = new([], default);

    /// <summary>The last commit.</summary>
    public Stamp Head { get; }

    /// <summary>The stamp of a version up to the <see cref="Head"/>'s.</summary>
    public Stamp StampOf(long version)
    {
        var found = _starts.BinarySearch(new(version, default), ByVersion);
        var start = found >= 0 ? found : ~found - 1;
        return new(version, start < 0 ? Stamp.FirstTimeline : _starts[start].Timeline);
    }

    /// <summary>False for a commit that a restore has taken back, and for one that is later than the head.</summary>
    public bool Contains(Stamp stamp) => stamp.Version <= Head.Version && StampOf(stamp.Version) == stamp;

    /// <summary>This history, and one more commit.</summary>
    public History Then(Stamp commit) => new(commit.Timeline == Head.Timeline ? _starts : _starts.Add(commit), commit);

    /// <summary>This history, and the commits up to a later head.</summary>
    /// <param name="starts">The first commits of the timelines that have begun since, oldest first.</param>
    /// <param name="head">The last commit.</param>
    public History Then(IEnumerable<Stamp> starts, Stamp head) => new(_starts.AddRange(starts), head);
}
