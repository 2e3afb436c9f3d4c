using ShelterNet.Server.Rules.Operations;
using ShelterNet.Server.State;

namespace ShelterNet.Cli.Drills;

/// <summary>A closing step takes weeks, which the demo skips: once a visitor carries one out, staff recount at each terminal and find what the schedule expected.</summary>
internal sealed class DemoMoves(DrillCity city)
{
    private (DateTimeOffset Schedule, int Step) _played;

    public void Step()
    {
        CitySchedule? adopted = city.Host.Coordinator.City.AdoptedSchedule();
        if (adopted is not { StepsDone: > 0 } schedule || _played == (schedule.CountedAt, schedule.StepsDone))
        {
            return;
        }

        _played = (schedule.CountedAt, schedule.StepsDone);
        foreach (ScheduledShelter shelter in schedule.Shelters.Where(shelter => shelter.Number <= city.Terminals.Count))
        {
            city.Terminals[shelter.Number - 1].Use((core, uptimeMs) => core.Recount(shelter.Occupancy[schedule.StepsDone], uptimeMs));
        }
    }
}
