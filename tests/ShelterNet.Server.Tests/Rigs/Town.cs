using ShelterNet.Planning.Shelters;

namespace ShelterNet.Server.Tests.Rigs;

/// <summary>An office and a terminal at each shelter, on a network that delivers at once or not at all.</summary>
internal sealed class Town : IDisposable
{
    private readonly List<Device> _devices = [];
    private readonly Random _random = new(1);

    public Town(params int?[] capacities)
        : this(Office.Row(capacities))
    {
    }

    public Town(Shelter[] shelters, int withTerminals = int.MaxValue)
    {
        Office = new Office(shelters);
        foreach (var shelter in shelters.Take(withTerminals))
        {
            AddDoor(shelter.Id);
        }

        Settle();
    }

    public Office Office { get; }

    public Device this[string shelter] => _devices.First(device => device.Id == $"{shelter}-1");

    public Device AddDoor(string shelter)
    {
        _devices.Add(new Device(Office.Desk.Enrol(shelter), Office.Clock, _random));
        return _devices[^1];
    }

    public int? OccupancyOf(string shelter) => Office.StateOf(shelter).Occupancy;

    /// <summary>Lets time pass, with everything that can be delivered being delivered on the way.</summary>
    public void Settle(int seconds = 4)
    {
        for (var passed = 0; passed < seconds; passed += 2)
        {
            Office.Clock.NowMs += 2000;
            for (var round = 0; round < 4; round++)
            {
                Office.Receive([.. _devices.Where(device => device.IsOn && device.CanSend).Select(device => device.TakeReport()).OfType<byte[]>()]);
                Office.Plan();
                foreach (var device in _devices.Where(device => device.IsOn && device.CanHear))
                {
                    // As a broker's retained message is.
                    if (Office.NewestPlanOf(device.Id) is { } plan)
                    {
                        device.Core.Receive(plan, device.UptimeMs);
                    }
                }
            }
        }
    }

    public void Dispose() => Office.Dispose();
}
