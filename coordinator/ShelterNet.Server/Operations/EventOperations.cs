using ShelterNet.Planning;
using ShelterNet.Planning.Shelters;
using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;
using ShelterNet.Server.Records;
using ShelterNet.Server.Store;

namespace ShelterNet.Server.Operations;

/// <summary>What an operator can do to the whole city. Each is stored, and logged under <paramref name="who"/>, before it returns.</summary>
internal sealed class EventOperations(Coordinator coordinator, string who)
{
    public const int LongestName = 200;

    /// <summary>Starts from zero, and ends a drill that is under way.</summary>
    /// <param name="openIds">Null opens every shelter that may be used in the hazard.</param>
    /// <param name="keepCounts">For an event declared after people have begun to come: the standby that counted them becomes the event.</param>
    public void Start(EventKind kind, string name, Hazards hazard, IReadOnlyCollection<string>? openIds = null, bool keepCounts = false) =>
        coordinator.Change((city, database) =>
        {
            string? refusal = kind == EventKind.Standby ? "An event is a drill or a real one."
                : name.Length > LongestName ? $"An event's name can have at most {LongestName} characters."
                : city.Event.Kind == EventKind.Real ? "A real event is under way. End it before starting another."
                : keepCounts && city.InEvent ? "A drill's counts cannot be kept for another event."
                : null;
            HashSet<ShelterRecord> open = refusal is not null ? throw new InputException(refusal)
                : [.. openIds?.Select(city.Shelter) ?? city.Shelters.Where(shelter => shelter.Listing.MayBeUsedIn(hazard))];
            if (!keepCounts)
            {
                StartFromZero(city, database);
            }

            city.Event = city.Event with { Kind = kind, Name = name, Hazard = hazard };
            city.Shelters.ForEach(shelter => shelter.State = open.Contains(shelter) || shelter.Occupancy > 0 ? OpenState.Open : OpenState.NotOpened);
            Begin(city, database);
            city.Log(who, kind == EventKind.Drill ? "start-drill" : "start-event", detail: name);
        });

    /// <summary>Goes back to standby, with every shelter empty. The event stays readable in the store.</summary>
    public void End() => coordinator.Change((city, database) =>
    {
        city.Log(who, city.InEvent ? "end-event" : throw new InputException("No event is under way."), detail: city.Event.Name);
        database.Execute("DELETE FROM individual_guidance");
        StartFromZero(city, database);
        Begin(city, database);
    });

    public void SetAdmitAll(bool admitAll) => Set(admitAll ? "admit-all" : "end-admit-all", "", settings => settings with { AdmitAll = admitAll });

    public void SetMethod(PlanMethod method) => Set("method", PlanMethods.NameOf(method), settings => settings with { Method = method });

    public void SetCrowdingThresholds(int somewhatCrowdedPercent, int crowdedPercent) =>
        Set("thresholds", $"{somewhatCrowdedPercent} {crowdedPercent}", settings =>
            somewhatCrowdedPercent > 0 && somewhatCrowdedPercent < crowdedPercent && crowdedPercent < 100
                ? settings with { SomewhatCrowdedPercent = somewhatCrowdedPercent, CrowdedPercent = crowdedPercent }
                : throw new InputException("The two thresholds must rise, and lie between 1 and 99 percent."));

    private static void StartFromZero(City city, Database database)
    {
        database.Execute("DELETE FROM taps");
        city.Event = new EventRecord(city.Event.Number + 1, EventKind.Standby, "", Hazards.None, city.Now);
        city.Settings = city.Settings with { AdmitAll = false };
        foreach (ShelterRecord shelter in city.Shelters)
        {
            (shelter.State, shelter.MovedTo, shelter.MarkedFull, shelter.Doubt) = (OpenState.Open, null, false, CountDoubt.None);
            shelter.Balance = shelter.PeakOccupancy = shelter.Admitted = shelter.SentOn = 0;
        }

        foreach (Door door in city.Doors.Values)
        {
            // A terminal in a cupboard must not hold the last event's seats through this one.
            door.Released = door.IsHand || door.ContactAt(city.Now.Ms) != Contact.Reporting;
            door.UnexplainedRecount = 0;
            ShelterOperations.OrderBackToPlan(city, door, from: Mode.Full);
            ShelterOperations.OrderBackToPlan(city, door, from: Mode.AdmitAll);
            city.Changes.Doors.Add(door);
        }
    }

    private static void Begin(City city, Database database)
    {
        city.Changes.Shelters.UnionWith(city.Shelters);
        city.Changes.StartOver = true;
        CityWriter.WriteEvent(database, city.Event);
    }

    private void Set(string action, string detail, Func<CitySettings, CitySettings> change) => coordinator.Change((city, _) =>
    {
        city.Settings = change(city.Settings);
        city.Log(who, action, detail: detail);
        city.ReviewAllPlans();
    });
}
