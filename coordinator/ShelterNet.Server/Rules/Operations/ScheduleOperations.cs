using ShelterNet.Planning;
using ShelterNet.Server.State;

namespace ShelterNet.Server.Rules.Operations;

/// <summary>Adopting a closing schedule and carrying it out.</summary>
internal static class ScheduleOperations
{
    /// <summary>Null where the present event has none.</summary>
    public static CitySchedule? AdoptedSchedule(this City city) =>
        city.Schedule?.Event == city.Event.Number ? city.Schedule : null;

    public static void AdoptSchedule(this Change change, CitySchedule draft)
    {
        if (draft.Event != change.City.Event.Number)
        {
            throw new InputException("That schedule was made for an event which has ended.");
        }

        change.City = change.City with { Schedule = draft };
        change.Log("adopt-schedule");
    }

    /// <summary>Closes the step's shelters together. Counts change as people pass the doors, not here.</summary>
    /// <param name="step">Named, so that a request sent twice cannot carry out two steps.</param>
    public static void CarryOutStep(this Change change, int step)
    {
        CitySchedule schedule = change.City.AdoptedSchedule()
            ?? throw new InputException("No schedule has been adopted.");
        if (step != schedule.StepsDone + 1 || step >= schedule.Steps.Length)
        {
            throw new InputException(
                $"Steps are carried out in order, and {schedule.StepsDone} of {schedule.Steps.Length - 1} have been.");
        }

        foreach (ScheduledShelter planned in schedule.Shelters.Where(planned => planned.LastOpenStep == step - 1))
        {
            if (change.City.Find(planned.Number) is { IsOpen: true } shelter)
            {
                change.Close(shelter.Number, Receiver(change.City, planned));
            }
        }

        change.City = change.City with { Schedule = schedule with { StepsDone = step } };
        change.Log("closing-step", detail: $"{step}");
    }

    // A receiver that has closed since the schedule was made passes people on as its own sign does.
    private static ShelterNumber? Receiver(City city, ScheduledShelter planned)
    {
        ShelterRecord? receiver = planned.PointsTo is { } number ? city.Find(number) : null;
        if (receiver is { IsOpen: false, MovedTo: { } next })
        {
            receiver = city[next];
        }

        return receiver is { IsOpen: true } && receiver.Number.Value != planned.Number ? receiver.Number : null;
    }
}
