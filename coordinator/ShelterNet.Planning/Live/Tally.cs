namespace ShelterNet.Planning.Live;

/// <summary>First arrivals in consecutive spans of a wave, at one shelter or at several.</summary>
internal sealed class Tally
{
    /// <summary>Arrival curves are rough, and redirected people come earlier or later than they are due.</summary>
    private const double CurveError = 0.15;
    private const double DueError = 0.3;

    private readonly (int EndSeconds, double People, double Precision)[] _spans;

    /// <param name="spans">When each ends, since the wave began; all who were counted; and those of them who should have been sent from elsewhere.</param>
    public Tally(IEnumerable<(int EndSeconds, double Arrivals, double Due)> spans) =>
        _spans =
        [
            .. spans.Select(span =>
            {
                double people = span.Arrivals - span.Due;
                double variance = 1 + Math.Max(0, people) + (CurveError * CurveError * people * people) + span.Due + (DueError * DueError * span.Due * span.Due);
                return (span.EndSeconds, people, 1 / variance);
            }),
        ];

    /// <summary>When the last span ends.</summary>
    public int EndSeconds => _spans.Length > 0 ? _spans[^1].EndSeconds : 0;

    public double People => _spans.Sum(span => span.People);

    /// <summary>The density of Student's t with four degrees of freedom, in proportion: one wild count does not decide.</summary>
    public static double Student(double squaredDeviations) => Density(1 + (squaredDeviations / 4));

    /// <summary>The total that fits the counts best under one curve, by weighted least squares, and how well it does.</summary>
    /// <param name="leadSeconds">How long before the first span the curve began.</param>
    /// <param name="speed">How many times as fast as the curve the wave runs.</param>
    public (double Total, double RelativeVariance, double Likelihood) Fit(ReadOnlySpan<double> curve, int leadSeconds, double speed = 1)
    {
        Span<double> shares = stackalloc double[_spans.Length];
        double before = WalkingTimes.At(curve, leadSeconds * speed), agreement = 0, information = 1e-12;
        for (int span = 0; span < shares.Length; span++)
        {
            var (endSeconds, people, precision) = _spans[span];
            double after = WalkingTimes.At(curve, (leadSeconds + endSeconds) * speed), share = after - before;
            (shares[span], before) = (share, after);
            agreement += share * people * precision;
            information += share * share * precision;
        }

        double total = Math.Max(1, agreement / information), misfit = 1;
        for (int span = 0; span < shares.Length; span++)
        {
            double off = _spans[span].People - (total * shares[span]);
            misfit *= 1 + (off * off * _spans[span].Precision / 4);
        }

        return (total, Math.Min(1, 1 / (information * total * total)), Density(Math.Min(misfit, 1e80)));
    }

    private static double Density(double misfit) => 1 / (misfit * misfit * Math.Sqrt(misfit));
}
