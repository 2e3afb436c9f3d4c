namespace ShelterNet.Server.State;

internal sealed record CitySettings
{
    public PlanMethod Method { get; init; } = PlanMethod.Live;

    /// <summary>Travel is unsafe, so every open shelter lets everyone in.</summary>
    public bool AdmitAll { get; init; }

    public int SomewhatCrowdedPercent { get; init; } = 50;

    public int CrowdedPercent { get; init; } = 80;

    /// <summary>The name or address that the operator has chosen for terminals and staff cards.</summary>
    public string? Host { get; init; }
}
