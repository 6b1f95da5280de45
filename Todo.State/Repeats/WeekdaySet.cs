namespace Todo.State.Repeats;

/// <summary>Some days of the week, compared by value. The default has none.</summary>
/// <param name="Bits">A bit for each day, from Sunday up.</param>
internal readonly record struct WeekdaySet(int Bits)
{
    public static WeekdaySet Of(params IEnumerable<DayOfWeek> days) =>
        new(days.Aggregate(0, (bits, day) => bits | Bit(day)));

    /// <summary>The days in the set, Monday first.</summary>
    public IEnumerable<DayOfWeek> Days() => Enumerable.Range(1, 7).Select(day => (DayOfWeek)(day % 7)).Where(Has);

    public bool Has(DayOfWeek day) => (Bits & Bit(day)) != 0;

    public WeekdaySet With(DayOfWeek day, bool isIn) => new(isIn ? Bits | Bit(day) : Bits & ~Bit(day));

    private static int Bit(DayOfWeek day) => 1 << (int)day;
}
