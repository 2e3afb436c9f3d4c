using ShelterNet.Protocol.Plans;

namespace ShelterNet.Server.Records;

/// <summary>What may be said of a shelter. A figure that is not fresh is null, so a silent shelter never "has room".</summary>
internal readonly record struct PublicState(ShelterStatus Status, Crowding? Crowding, int? Occupancy, long? UpdatedAtMs)
{
    public static PublicState Of(ShelterRecord shelter, City city)
    {
        bool known = shelter.IsKnownAt(city.Now.Ms);
        ShelterStatus status =
            !shelter.Listed || shelter.State == OpenState.Closed ? ShelterStatus.Closed
            : shelter.State == OpenState.NotOpened ? ShelterStatus.NotOpened
            : !known ? ShelterStatus.Unknown
            // A terminal that is merely switched on, between events, has not opened its shelter.
            : city.Event.Kind == EventKind.Standby && shelter.Occupancy == 0 && !shelter.IsMarkedFull ? ShelterStatus.NotOpened
            : ShelterStatus.Open;
        return new(status, status == ShelterStatus.Open ? CrowdingOf(shelter, city.Settings) : null, known ? shelter.Occupancy : null, shelter.UpdatedAtMs);
    }

    private static Crowding? CrowdingOf(ShelterRecord shelter, CitySettings settings) =>
        shelter.IsMarkedFull ? Records.Crowding.Full
        : shelter.Listing.Capacity is not { } capacity ? null
        : shelter.Occupancy >= capacity ? Records.Crowding.Full
        : shelter.Occupancy * 100L >= (long)capacity * settings.CrowdedPercent ? Records.Crowding.Crowded
        : shelter.Occupancy * 100L >= (long)capacity * settings.SomewhatCrowdedPercent ? Records.Crowding.SomewhatCrowded
        : Records.Crowding.Available;
}

/// <summary>不明, 未開設, 開設, 閉鎖, as in L-Alert.</summary>
internal enum ShelterStatus
{
    Unknown,
    NotOpened,
    Open,
    Closed,
}

/// <summary>空いています, やや混雑, 混雑, 満.</summary>
internal enum Crowding
{
    Available,
    SomewhatCrowded,
    Crowded,
    Full,
}
