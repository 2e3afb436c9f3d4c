namespace ShelterNet.Tests;

internal static class RawReports
{
    /// <summary>The least that docs/protocol.md says a report must hold.</summary>
    public static string Of(string terminal, int sequence, int people) =>
        $"shelternet 1 report\nterminal {terminal}\nseries 42\nboot 1\nseq {sequence}\nin {people}\nout 0\nend\n";
}
