namespace Todo.State.Repeats;

/// <summary>Some days of the week, compared by value. The default has none.</summary>
internal readonly record struct WeekdaySet
{
    private readonly int _bits;

    private WeekdaySet(int bits) => _bits = bits;

    /// <summary>The days in the set, Monday first.</summary>
    public IEnumerable<DayOfWeek> Days => Enumerable.Range(1, 7).Select(day => (DayOfWeek)(day % 7)).Where(Has);

    public static WeekdaySet Of(params IEnumerable<DayOfWeek> days) =>
        new(days.Aggregate(0, (bits, day) => bits | Bit(day)));

    public bool Has(DayOfWeek day) => (_bits & Bit(day)) != 0;

    public WeekdaySet Toggle(DayOfWeek day) => new(_bits ^ Bit(day));

    private static int Bit(DayOfWeek day) => 1 << (int)day;
}
