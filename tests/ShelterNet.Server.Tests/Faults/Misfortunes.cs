using ShelterNet.Protocol.Reports;
using ShelterNet.Server.Store;
using ShelterNet.Server.Tests.Rigs;

namespace ShelterNet.Server.Tests.Faults;

/// <summary>Everything that goes wrong in a <see cref="World"/>, and everything that people do about it.</summary>
internal sealed class Misfortunes(World world) : IDisposable
{
    private readonly Random _random = world.Random;

    // What the backup lacks and no terminal can report again: the last totals of terminals replaced since.
    private readonly List<(int Shelter, Totals Totals)> _replaced = [];
    private Database? _backup;

    public void Strike()
    {
        var device = world.Devices[_random.Next(world.Devices.Length)];
        var shelter = $"S{device.Shelter}";
        var coin = _random.Next(2) == 0;
        (string What, Action Happen)[] choices =
        [
            ($"{device.Id} cannot send", () => device.CanSend = false),
            ($"{device.Id} cannot hear", () => device.CanHear = false),
            ($"{device.Id} goes offline", () => device.Online = false),
            ($"{device.Id} loses power", device.PowerOff),
            ($"{device.Id} will lose power in its next write", device.PowerOffInNextWrite),
            ($"{device.Id} is replaced", () => OneIn(3, () => Replace(device))),
            ($"staff recount at {device.Id}", () => RecountAtALoneDoor(device)),
            ($"staff change {device.Id}'s mode", () => WhileOn(device, () => device.Core.SetMode(coin ? Mode.FollowPlan : (Mode)_random.Next(3), device.NextSecond()))),
            ("the coordinator dies", () => world.OfficeIsUp = false),
            ("the coordinator's clock jumps", () => world.Office.Clock.WallError = TimeSpan.FromDays(365 * (coin ? 0 : _random.Next(-20, 20)))),
            ("a backup is made", Backup),
            ("the backup is restored", () => OneIn(2, Restore)),
            ($"{shelter} marked full: {coin}", () => WhileUp(() => world.Office.Shelters.MarkFull(shelter, coin))),
            ($"{shelter} closed: {coin}", () => WhileUp(coin && _random.Next(2) == 0 ? () => world.Office.Shelters.Close(shelter) : () => world.Office.Shelters.Open(shelter))),
            ($"admit everyone: {coin}", () => WhileUp(() => world.Office.Events.SetAdmitAll(coin && _random.Next(3) == 0))),
        ];
        var (what, happen) = choices[_random.Next(choices.Length)];
        world.Tell(what);
        happen();
    }

    /// <summary>Each thing that is broken is mended with this chance.</summary>
    public void Mend(double chance)
    {
        if (!world.OfficeIsUp && _random.NextDouble() < 3 * chance)
        {
            world.Tell("the coordinator starts");
            world.Office.Restart();
            ComeUp();
        }

        foreach (var device in world.Devices.Where(device => chance == 1 || (!(device.IsOn && device.CanSend && device.CanHear) && _random.NextDouble() < chance)))
        {
            world.Tell($"{device.Id} is mended");
            if (!device.IsOn || chance == 1)
            {
                device.PowerOn();
            }

            device.Online = true;
            device.Core.LinkLost();
            world.SendRetained(device);
        }
    }

    public void Dispose() => _backup?.Dispose();

    private static (int, int, int, int) Counts(Totals totals) => (totals.In, totals.Out, totals.SentOn, totals.Recount.Number);

    private static void WhileOn(Device device, Action act)
    {
        if (device.IsOn)
        {
            act();
        }
    }

    private void WhileUp(Action act)
    {
        if (world.OfficeIsUp)
        {
            act();
        }
    }

    private void OneIn(int times, Action act)
    {
        if (_random.Next(times) == 0)
        {
            act();
        }
        else
        {
            world.Tell("(but that did not happen)");
        }
    }

    private void RecountAtALoneDoor(Device device)
    {
        if (device.IsOn && world.Devices.Count(other => other.Shelter == device.Shelter) == 1)
        {
            device.Core.Recount(world.Truths[device.Shelter - 1].Inside, device.NextSecond());
        }
    }

    private void Replace(Device device)
    {
        var last = device.InFlash;
        var stored = world.Office.Coordinator.Read(city => city.Doors[device.Id].Series.GetValueOrDefault(last.Series)?.Report.Totals) ?? new Totals();
        if (Counts(last.Totals) != Counts(stored))
        {
            Lose(device.Shelter, last.Totals);
        }

        _replaced.Add((device.Shelter, last.Totals));
        device.ReplaceWithBlank();
    }

    private void Lose(int shelter, Totals totals)
    {
        world.Truths[shelter - 1].CountLost = true;
        for (var i = 0; i < totals.DestinationCount; i++)
        {
            world.Truths[totals.DestinationAt(i) - 1].WalkersLost = true;
        }
    }

    private void Backup()
    {
        _backup?.Dispose();
        _backup = world.Office.Backup();
        _replaced.Clear();
    }

    private void Restore()
    {
        if (_backup is not null)
        {
            // Restoring takes long enough for every connection to have ended.
            world.Up.LoseEverything();
            world.Down.LoseEverything();
            world.Office.Restore(_backup);
            _backup = null;
            _replaced.ForEach(replaced => Lose(replaced.Shelter, replaced.Totals));
            ComeUp();
        }
    }

    private void ComeUp()
    {
        world.OfficeIsUp = true;
        foreach (var device in world.Devices)
        {
            device.Core.LinkLost();
            world.SendRetained(device);
        }
    }
}
