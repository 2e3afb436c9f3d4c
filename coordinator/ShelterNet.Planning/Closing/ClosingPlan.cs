namespace ShelterNet.Planning.Closing;

/// <param name="TimeLimit">For everything asked for together. A first schedule is always finished, however short it is.</param>
internal sealed record ClosingOptions(TimeSpan TimeLimit)
{
    public ClosingMethod Method { get; init; } = ClosingMethod.Escp;

    public int Seed { get; init; }

    /// <summary>Also run the other three methods.</summary>
    public bool Compare { get; init; }
}

internal enum ClosingStage
{
    Baselines,
    Searching,
    PricingPins,
}

/// <summary>The cost of the best schedule so far, and the least that any can cost.</summary>
internal sealed record ClosingProgress(ClosingStage Stage, TimeSpan Elapsed, double Objective, double LowerBound);

/// <param name="Seats">In the open shelters, reserve included.</param>
internal sealed record StepSummary(int Step, int OpenShelters, long Seats, int People, int PeopleMoved);

/// <summary>A checked schedule, with what is known about it.</summary>
/// <param name="LowerBound">No schedule for the problem costs less, by any method.</param>
/// <param name="Others">The other methods' schedules, if asked for. SEQFLP is left out where it strands someone.</param>
/// <param name="PinCosts">For ESCP, each "reopen by" and "keep open until" that there was time for.</param>
internal sealed record ClosingPlan(
    ClosingProblem Problem, Schedule Schedule, double LowerBound, Slack Slack, IReadOnlyList<Schedule> Others, IReadOnlyList<PinCost> PinCosts, TimeSpan Elapsed)
{
    public bool IsOptimal => Solution.Reaches(LowerBound, Schedule.Objective);

    /// <summary>The most by which the schedule can be too dear, as a share of its cost.</summary>
    public double Gap => IsOptimal ? 0 : 1 - (LowerBound / Schedule.Objective);

    /// <summary>Steps 0 to T.</summary>
    public StepSummary[] Steps() =>
    [
        .. Enumerable.Range(0, Problem.Steps + 1).Select(step =>
        {
            int[] open = [.. Enumerable.Range(0, Problem.Shelters.Count).Where(shelter => IsOpen(shelter, step))];
            return new StepSummary(
                step, open.Length, open.Sum(shelter => (long)Problem.Capacities[shelter]), Problem.Stays.Sum(row => row[step]), Schedule.MovesAt(step).Sum(move => move.People));
        }),
    ];

    public bool IsOpen(int shelter, int step) => step == 0 ? Problem.IsOpenNow(shelter) : step <= Schedule.LastOpenStep[shelter];

    /// <summary>People in each shelter at steps 0 to T.</summary>
    public int[][] Occupancy()
    {
        int[][] people = [.. Problem.Stays.Select(row => row.ToArray())];
        foreach (Move move in Schedule.Moves)
        {
            for (int step = move.Step; step <= move.StaysUntil; step++)
            {
                people[move.From][step] -= move.People;
                people[move.To][step] += move.People;
            }
        }

        return people;
    }
}
