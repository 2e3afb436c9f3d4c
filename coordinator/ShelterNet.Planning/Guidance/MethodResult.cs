namespace ShelterNet.Planning.Guidance;

/// <summary>How one method did in simulation. Figures are means over the runs, but <paramref name="MaxRedirects"/> is the worst of any.</summary>
/// <param name="Unplaced">People let in beyond a shelter's capacity.</param>
/// <param name="SignChanges">How often, over all shelters, an arrival was told something other than the one before.</param>
internal sealed record MethodResult(
    string Method,
    int People,
    int Runs,
    double MeanSeconds,
    double CompletionSeconds,
    double RedirectsPerPerson,
    double RedirectMetresPerPerson,
    int MaxRedirects,
    double Unplaced,
    double SignChanges)
{
    /// <summary>The method and its measures, as every table shows them.</summary>
    public string[] Cells() =>
    [
        Method, $"{MeanSeconds:N1}", $"{CompletionSeconds:N0}", $"{RedirectsPerPerson:N3}", $"{RedirectMetresPerPerson:N1}",
        $"{MaxRedirects}", $"{Unplaced:#,0.#}", $"{SignChanges:N0}",
    ];
}

/// <summary>What there is to draw of one simulated run.</summary>
/// <param name="AdmittedSeconds">When each person was let in, earliest first.</param>
/// <param name="Traffic">By link.</param>
internal sealed record RunTrace(IReadOnlyList<int> AdmittedSeconds, IReadOnlyList<Flow> Redirects, IReadOnlyList<Traffic> Traffic);

/// <param name="LostSeconds">Summed over everyone, against walking freely.</param>
/// <param name="PeakDensity">People a square metre.</param>
internal readonly record struct Traffic(double LostSeconds, double PeakDensity);
