using ShelterNet.Planning.Closing.Methods;

namespace ShelterNet.Planning.Closing;

/// <summary>How well one value of λ explains the record.</summary>
/// <param name="DaysByType">Û: the days that each type of facility is occupied under SEQFLP (4.4.1), in the record's order.</param>
/// <param name="OperatingCost">Of steps 0 to T.</param>
internal sealed record MoveCostFit(double MoveCost, double MeanSquaredError, IReadOnlyList<double> DaysByType, double OperatingCost);

/// <summary>
/// Algorithm 6. Supposing that a past disaster's shelters were run by SEQFLP, the move cost is the candidate under which
/// each type of facility is occupied for most nearly as many days as it really was.
/// </summary>
internal sealed record MoveCostEstimate(IReadOnlyList<MoveCostFit> Curve)
{
    // The fit needs hundreds of facility location problems, and is not sensitive to their last fraction of a percent.
    private const long WorkPerStep = 20_000_000;

    public MoveCostFit Best => Curve.MinBy(fit => fit.MeanSquaredError)!;

    /// <summary>The least error is at an end of the candidates, so a better value may lie beyond them.</summary>
    public bool IsAtEdge => Best == Curve[0] || Best == Curve[^1];

    /// <param name="districts">Nobody moves from one to another. Their own move costs are ignored.</param>
    /// <param name="record">U: the days that all facilities of each type were occupied, added up.</param>
    public static MoveCostEstimate From(
        IReadOnlyList<ClosingProblem> districts, IReadOnlyList<(string Type, double Days)> record, IEnumerable<double> candidates,
        double daysPerStep, int seed, Action<MoveCostFit>? progress = null, CancellationToken cancellation = default)
    {
        double[] moveCosts = [.. candidates.Distinct().Order()];
        if (moveCosts.Length == 0 || !moveCosts.All(cost => cost is >= 0 and <= ClosingProblem.MostCost) || daysPerStep is not (> 0 and <= 366))
        {
            throw new InputException($"Candidates must be from 0 to {ClosingProblem.MostCost:N0}, and a step must last more than 0 days and at most 366.");
        }

        string[] types = [.. record.Select(row => FacilityCosts.Plain(row.Type))];
        int[][] typeOf = [.. districts.Select(district => district.Shelters.Select(shelter => Array.IndexOf(types, FacilityCosts.Plain(shelter.Type ?? ""))).ToArray())];
        if (typeOf.SelectMany(type => type).All(type => type < 0))
        {
            throw new InputException("No shelter has a type that the occupied days list. The shelter list needs a `type` column with the same names.");
        }

        return new([.. moveCosts.Select(moveCost =>
        {
            double[] days = new double[types.Length];
            double operatingCost = 0;
            foreach ((ClosingProblem district, int[] type) in districts.Zip(typeOf))
            {
                Solution? solution = SeqFlp.Solve(district.Instance with { MoveCost = moveCost }, seed, WorkPerStep, new Deadline(ClosingPlanner.MostTime, cancellation));
                cancellation.ThrowIfCancellationRequested();
                int[] lastOpen = solution?.LastOpen ?? throw new InputException($"At a move cost of {moveCost}, seqflp leaves people with no shelter in reach.");
                operatingCost += district.Step0OperatingCost + district.Instance.OperatingCost(lastOpen);
                foreach (int shelter in Enumerable.Range(0, type.Length).Where(shelter => type[shelter] >= 0 && district.IsOpenNow(shelter)))
                {
                    days[type[shelter]] += (lastOpen[shelter] + 1) * daysPerStep;
                }
            }

            var fit = new MoveCostFit(moveCost, record.Zip(days, (row, fitted) => Math.Pow(row.Days - fitted, 2)).Average(), days, operatingCost);
            progress?.Invoke(fit);
            return fit;
        })]);
    }
}
