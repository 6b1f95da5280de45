namespace Todo.State.Snapshots;

/// <summary>
/// The ids that a list's latest changes touched, newest first. It lets a reader catch up at the cost of what changed.
/// It is bounded: a reader that has fallen further behind starts afresh.
/// </summary>
internal sealed class Journal
{
    private const int MostIds = 4096;
    private const int IdsKeptWhenCut = MostIds / 4;

    private readonly long _fromRevision;
    private readonly Guid[] _ids;
    private readonly Journal? _earlier;
    // The ids in this entry and all earlier ones, plus one for each entry.
    private readonly int _weight;

    private Journal(long fromRevision, Guid[] ids, Journal? earlier)
    {
        (_fromRevision, _ids, _earlier) = (fromRevision, ids, earlier);
        _weight = ids.Length + 1 + (earlier?._weight ?? 0);
    }

    /// <summary>Null after a change that is too large to be listed.</summary>
    public static Journal? Append(Journal? earlier, long fromRevision, Guid[] ids)
    {
        if (ids.Length > MostIds)
            return null;
        return new(fromRevision, ids, earlier?._weight > MostIds ? earlier.Newest(IdsKeptWhenCut) : earlier);
    }

    /// <summary>Adds the ids changed since a revision. False when the journal does not reach back that far.</summary>
    public bool Collect(long revision, List<Guid> ids)
    {
        for (var entry = this; entry is not null && entry._fromRevision >= revision; entry = entry._earlier)
        {
            ids.AddRange(entry._ids);
            if (entry._fromRevision == revision)
                return true;
        }

        return false;
    }

    private Journal? Newest(int weight)
    {
        var kept = new Stack<Journal>();
        for (var entry = this; entry is not null && (weight -= entry._ids.Length + 1) >= 0; entry = entry._earlier)
            kept.Push(entry);
        return kept.Aggregate((Journal?)null, (earlier, entry) => new(entry._fromRevision, entry._ids, earlier));
    }
}
