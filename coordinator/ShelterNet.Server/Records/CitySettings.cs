namespace ShelterNet.Server.Records;

internal sealed record CitySettings
{
    public PlanMethod Method { get; init; } = PlanMethod.Live;

    /// <summary>Travel is unsafe, so every open shelter lets everyone in.</summary>
    public bool AdmitAll { get; init; }

    public int SomewhatCrowdedPercent { get; init; } = 50;

    public int CrowdedPercent { get; init; } = 80;

    /// <summary>Raised at every start, so that plans made after a restore never reuse the versions of those that were lost.</summary>
    public int Epoch { get; init; }
}
