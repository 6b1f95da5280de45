namespace Todo.Tests.State.Reactive;

/// <summary>
/// The code of a random computed value or reaction. What it reads first chooses what else it reads, so its
/// dependencies keep changing in number and order. It may throw, and may catch what its first source throws.
/// </summary>
internal sealed record Formula(int First, int[][] Branches, bool Catches, bool Throws, IEqualityComparer<int> Comparer)
{
    public static readonly IEqualityComparer<int> SameParity = EqualityComparer<int>.Create((a, b) => a % 2 == b % 2);

    public static Formula Draw(Random random, Func<int> drawSource) => new(
        drawSource(),
        [.. Enumerable.Range(0, 3).Select(_ => new int[random.Next(4)].Select(_ => drawSource()).ToArray())],
        Catches: random.Next(2) == 0,
        Throws: random.Next(5) == 0,
        random.Next(4) == 0 ? SameParity : EqualityComparer<int>.Default);

    public static int? OrNull(Func<int> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is ArithmeticException or ArgumentOutOfRangeException)
        {
            return null;
        }
    }

    public int Evaluate(Func<int, int> read)
    {
        var first = Catches ? OrNull(() => read(First)) ?? 0 : read(First);
        var result = (first + Branches[first % Branches.Length].Sum(read)) % 5;
        return Throws && result == 0 ? throw new ArithmeticException() : result;
    }
}
