namespace ShelterNet.Planning.Closing;

/// <summary>How the number of people in shelters falls, step by step. It stands in for return times that nobody knows.</summary>
internal sealed class DeclineCurve
{
    private readonly double[] _remaining;

    /// <param name="remaining">People at steps 0, 1, …, in any unit: counts, shares or percentages.</param>
    public DeclineCurve(IEnumerable<double> remaining)
    {
        _remaining = [.. remaining];
        if (_remaining.Length < 2 || _remaining[0] <= 0 || _remaining.Any(value => !double.IsFinite(value) || value < 0))
        {
            throw new InputException("A decline curve needs at least two numbers, the first above zero and none below it.");
        }

        int rise = Enumerable.Range(1, Steps).FirstOrDefault(step => _remaining[step] > _remaining[step - 1]);
        if (rise > 0)
        {
            throw new InputException($"The decline curve rises at step {rise}.");
        }
    }

    /// <summary>People in Kobe's shelters on the 17th of each month from January to August 1995 (the thesis's table 4.3).</summary>
    public static DeclineCurve Kobe { get; } = new([202_043, 106_050, 62_604, 42_330, 31_132, 21_609, 16_748, 8_491]);

    public int Steps => _remaining.Length - 1;

    /// <summary>The rest of the curve, for planning again when this many steps have passed.</summary>
    public DeclineCurve From(int step) => step >= 0 && step < Steps && _remaining[step] > 0
        ? new DeclineCurve(_remaining[step..])
        : throw new InputException($"The decline curve has nothing after step {step}. Give a longer curve, or the stays themselves.");

    /// <summary>Each shelter's stays from its occupancy now. Fractions round up, so that nobody is planned out of a seat.</summary>
    public int[][] Stays(IEnumerable<int> occupancy) =>
        [.. occupancy.Select(people => _remaining.Select(remaining => (int)Math.Ceiling((people * (remaining / _remaining[0])) - 1e-6)).ToArray())];
}
