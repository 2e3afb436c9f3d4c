using ShelterNet.Server.Closing;

namespace ShelterNet.Cli.Drills;

/// <summary>Once a visitor has carried out a closing step, the demo's people go home or move as the schedule expects, through the real doors.</summary>
internal sealed class DemoMoves(DrillCity city)
{
    private const int MostAtADoorASecond = 4;

    private readonly ScheduleOperations _schedules = new(city.Host.Coordinator, "demo");

    // By terminal: people still to walk in, or below zero out.
    private readonly int[] _toWalk = new int[city.Terminals.Count];
    private (DateTimeOffset Schedule, int Step) _played;

    public bool UnderWay => _toWalk.Any(people => people != 0);

    public void Step()
    {
        if (_schedules.Adopted() is not { StepsDone: > 0 } schedule)
        {
            Array.Clear(_toWalk);
        }
        else if (_played != (schedule.CountedAt, schedule.StepsDone))
        {
            _played = (schedule.CountedAt, schedule.StepsDone);
            foreach (ScheduledShelter shelter in schedule.Shelters.Where(shelter => shelter.Number <= _toWalk.Length))
            {
                _toWalk[shelter.Number - 1] = shelter.Occupancy[schedule.StepsDone] - city.Terminals[shelter.Number - 1].Use((core, _) => core.Occupancy);
            }
        }

        foreach (var (place, terminal) in city.Terminals.Index())
        {
            for (int walked = 0; walked < MostAtADoorASecond && _toWalk[place] != 0; walked++)
            {
                (_toWalk[place] > 0 ? (Action)terminal.WalkIn : terminal.WalkOut)();
                _toWalk[place] -= Math.Sign(_toWalk[place]);
            }
        }
    }
}
