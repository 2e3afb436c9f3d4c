namespace ShelterNet.Planning.Closing.Bounding;

/// <summary>The schedules whose last open steps lie within these limits, none of which costs less than the bound.</summary>
/// <param name="Start">The relaxation's state where the parent left off; none at the root.</param>
internal sealed record Branch(int[] Earliest, int[] Latest, double Bound, Half[]? Start)
{
    public bool IsOneSchedule => Earliest.AsSpan().SequenceEqual(Latest);

    public Branch ClosedAt(int step, int site) => this with { Earliest = [.. Earliest], Latest = With(Latest, site, step - 1) };

    public Branch OpenAt(int step, int site) => this with { Earliest = With(Earliest, site, step), Latest = [.. Latest] };

    private static int[] With(int[] steps, int site, int step) => [.. steps[..site], step, .. steps[(site + 1)..]];
}
