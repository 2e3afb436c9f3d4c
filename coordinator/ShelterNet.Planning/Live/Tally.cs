namespace ShelterNet.Planning.Live;

/// <summary>First arrivals in consecutive spans of a wave, at one shelter or at all.</summary>
internal sealed class Tally
{
    /// <summary>Arrival curves are rough, and redirected people come earlier or later than they are due.</summary>
    private const double CurveError = 0.25;
    private const double DueError = 0.3;

    private readonly List<(int EndSeconds, double People, double Precision)> _spans = [];

    /// <param name="endSeconds">Since the wave began.</param>
    /// <param name="arrivals">All who were counted.</param>
    /// <param name="due">Those of them who should have been sent from elsewhere.</param>
    public void Add(int endSeconds, double arrivals, double due)
    {
        double people = arrivals - due;
        _spans.Add((endSeconds, people, 1 / (1 + Math.Max(0, people) + (CurveError * CurveError * people * people) + due + (DueError * DueError * due * due))));
    }

    /// <summary>The density of Student's t with four degrees of freedom, in proportion: one wild count does not decide.</summary>
    public static double Student(double squaredDeviations) => Density(1 + (squaredDeviations / 4));

    /// <summary>The total that fits the counts best under one curve, by weighted least squares, and how well it does.</summary>
    /// <param name="leadSeconds">How long before the first span the curve began.</param>
    /// <param name="speed">How many times as fast as the curve the wave runs.</param>
    public (double Total, double RelativeVariance, double Likelihood) Fit(double[] curve, int leadSeconds, double speed = 1)
    {
        Span<double> shares = stackalloc double[_spans.Count];
        double before = WalkingTimes.At(curve, leadSeconds * speed), agreement = 0, information = 1e-12;
        for (int span = 0; span < shares.Length; span++)
        {
            var (endSeconds, people, precision) = _spans[span];
            shares[span] = WalkingTimes.At(curve, (leadSeconds + endSeconds) * speed) - before;
            before += shares[span];
            agreement += shares[span] * people * precision;
            information += shares[span] * shares[span] * precision;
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
