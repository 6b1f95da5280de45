namespace Todo.State.Hub;

/// <summary>
/// The lists that slow commands are about to change. Other commands that change such a list wait, or they could outdate
/// the slow decision again and again. Commands for all other lists go on.
/// </summary>
internal sealed class ListClaims
{
    private readonly Lock _lock = new();
    private readonly Dictionary<Guid, Claim> _claimsByUser = [];

    public bool AreFreeFor(Guid user, IReadOnlyCollection<Guid> lists)
    {
        lock (_lock)
            return Rival(user, lists) is null;
    }

    /// <summary>Waits until the lists are free, and claims them in place of the person's earlier claim.</summary>
    public async Task ClaimAsync(Guid user, IReadOnlyCollection<Guid> lists)
    {
        while (true)
        {
            Claim? rival;
            lock (_lock)
            {
                if (_claimsByUser.TryGetValue(user, out var own) && own.Lists.IsSupersetOf(lists))
                    return;

                // Nobody holds a claim while waiting for another, so two people cannot wait for each other.
                Release(user);
                if ((rival = Rival(user, lists)) is null)
                {
                    _claimsByUser[user] = new([.. lists], new(TaskCreationOptions.RunContinuationsAsynchronously));
                    return;
                }
            }

            await rival.Released.Task;
        }
    }

    public void Release(Guid user)
    {
        lock (_lock)
        {
            if (_claimsByUser.Remove(user, out var claim))
                claim.Released.SetResult();
        }
    }

    private Claim? Rival(Guid user, IReadOnlyCollection<Guid> lists) =>
        _claimsByUser.FirstOrDefault(claim => claim.Key != user && claim.Value.Lists.Overlaps(lists)).Value;

    private sealed record Claim(HashSet<Guid> Lists, TaskCompletionSource Released);
}
