using System.Text.Json;
using ShelterNet.Planning;
using ShelterNet.Server.Records;
using ShelterNet.Server.Store;

namespace ShelterNet.Server.Closing;

/// <summary>Adopting a closing schedule and carrying it out. Each is stored, and logged under <paramref name="who"/>, before it returns.</summary>
internal sealed class ScheduleOperations(Coordinator coordinator, string who)
{
    private const string Document = "closing-schedule";

    /// <summary>Null where the present event has none.</summary>
    public CitySchedule? Adopted() => coordinator.Change(Read);

    public void Adopt(CitySchedule draft) => coordinator.Change((city, store) =>
    {
        store.WriteDocument(Document, JsonSerializer.Serialize(draft.Event == city.Event.Number ? draft : throw new InputException("That schedule was made for an event which has ended.")));
        city.Log(who, "adopt-schedule");
    });

    /// <summary>Closes the step's shelters together, and points their signs on. Counts change as people pass the doors, not here.</summary>
    /// <param name="step">Named, so that a request sent twice cannot carry out two steps.</param>
    public void CarryOut(int step) => coordinator.Change((city, store) =>
    {
        CitySchedule schedule = Read(city, store) ?? throw new InputException("No schedule has been adopted.");
        if (step != schedule.StepsDone + 1 || step >= schedule.Steps.Length)
        {
            throw new InputException($"Steps are carried out in order, and {schedule.StepsDone} of {schedule.Steps.Length - 1} have been.");
        }

        ScheduledShelter[] closing = [.. schedule.Shelters.Where(planned => planned.LastOpenStep == step - 1 && city[planned.Number].IsOpen)];
        foreach (ScheduledShelter planned in closing)
        {
            Close(city, city[planned.Number], planned.PointsTo);
        }

        store.WriteDocument(Document, JsonSerializer.Serialize(schedule with { StepsDone = step }));
        city.Log(who, "closing-step", detail: $"{step}");
        city.ReviewAllPlans();
    });

    private static CitySchedule? Read(City city, Database store) =>
        store.ReadDocument(Document) is { } json && JsonSerializer.Deserialize<CitySchedule>(json) is { } schedule && schedule.Event == city.Event.Number ? schedule : null;

    private void Close(City city, ShelterRecord shelter, int? pointsTo)
    {
        // With a receiver that has closed since the schedule was made, the sign points to wherever there is room.
        ShelterRecord? receiver = pointsTo is { } number && city[number].IsOpen ? city[number] : null;
        shelter.State = OpenState.Closed;
        foreach (ShelterRecord pointing in city.Shelters.Where(other => other == shelter || other.MovedTo == shelter.Number))
        {
            pointing.MovedTo = receiver?.Number;
            city.Changes.Shelters.Add(pointing);
        }

        city.Log(who, "close", shelter, receiver?.Listing.Id ?? "");
    }
}
