using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Shelters;
using ShelterNet.Protocol.Plans;
using ShelterNet.Server.Records;
using ShelterNet.Server.Terminals;
using ShelterNet.Server.Tests.Rigs;

namespace ShelterNet.Server.Tests.Faults;

/// <summary>A small town's bad night: real terminal cores and the real coordinator, with everything else drawn from one seed.</summary>
internal sealed class World : IDisposable
{
    public const int StepMs = 10_000;

    private readonly Shelter[] _shelters;
    private readonly double[] _arrivalsAStep;
    private readonly List<Walker> _walkers = [];
    private readonly Sabotage _sabotage;

    public World(int seed, Sabotage sabotage)
    {
        Random = new Random(seed);
        _sabotage = sabotage;
        (Up, Down) = (new LossyNetwork(Random), new LossyNetwork(Random));

        // About half the shelters are mobbed, and the rest see only the people sent to them.
        _arrivalsAStep = [.. Enumerable.Range(0, Random.Next(3, 6)).Select(i => i % 2 == 0 || Random.Next(4) == 0 ? Random.NextDouble() * 3 : 0)];
        _shelters = [.. _arrivalsAStep.Select((rate, i) =>
            new Shelter($"S{i + 1}", $"避難所{i + 1}", new GeoPoint(35 + (Random.NextDouble() * 0.002), 135 + (Random.NextDouble() * 0.002)), Random.Next(8, 40))
            {
                Expected = (int)(rate * Random.Next(15, 60)),
            })];
        Truths = [.. _shelters.Select(shelter => new Truth(shelter.Capacity!.Value))];
        Office = new Office(_shelters, seed);
        Office.Events.SetMethod(Random.Next(4) == 0 ? PlanMethod.Live : Random.Next(2) == 0 ? PlanMethod.MindrF : PlanMethod.MindrN);
        var enrolment = new Enrolment(Office.Coordinator, "operator");
        Devices = [.. _shelters.SelectMany(shelter => Enumerable.Range(0, Random.Next(3) == 0 ? 2 : 1).Select(_ => new Device(enrolment.Enrol(shelter.Id), Office.Clock, Random)))];
    }

    public Random Random { get; }

    public Office Office { get; }

    public Device[] Devices { get; }

    /// <summary>By shelter number less one.</summary>
    public Truth[] Truths { get; }

    public LossyNetwork Up { get; }

    public LossyNetwork Down { get; }

    public bool OfficeIsUp { get; set; } = true;

    public bool Healed { set => Up.Healed = Down.Healed = value; }

    public List<string> Story { get; } = [];

    public long NowMs => Office.Clock.NowMs;

    public void Tell(string what) => Story.Add($"{NowMs / 1000} s: {what}");

    public void Step(bool peopleMove)
    {
        Office.Clock.NowMs += StepMs;
        if (peopleMove)
        {
            MovePeople();
        }

        // Twice, so that a seat given up by one door can reach another within a step.
        Exchange();
        Exchange();
    }

    /// <summary>The broker's retained message, on connecting.</summary>
    public void SendRetained(Device device)
    {
        if (OfficeIsUp && Office.NewestPlanOf(device.Id) is { } plan)
        {
            SendPlan(device.Id, plan);
        }
    }

    public void Dispose() => Office.Dispose();

    private void Exchange()
    {
        foreach (var device in Devices.Where(device => device.IsOn))
        {
            if (device.TakeReport() is { } report && device.CanSend)
            {
                Up.Send(device.Id, report, NowMs);
            }
        }

        var reports = Up.Deliver(NowMs);
        if (OfficeIsUp)
        {
            _sabotage.BeforeReports(Office);
            if (reports.Count > 0)
            {
                Office.Receive(reports.Select(report => report.Message));
            }

            _sabotage.BeforePlanning(Office);
            Office.Plan().ForEach(plan => SendPlan(plan.Terminal, plan.Plan));
        }

        foreach (var (terminal, plan) in Down.Deliver(NowMs))
        {
            if (Devices.Single(device => device.Id == terminal) is { IsOn: true, CanHear: true } device)
            {
                Assert.Null(device.Core.Receive(plan, device.NextSecond()));
            }
        }
    }

    private void SendPlan(string terminal, byte[] plan)
    {
        if (_sabotage.OnSending(terminal, plan) is { } sent)
        {
            Down.Send(terminal, sent, NowMs);
        }
    }

    private void MovePeople()
    {
        foreach (var (i, rate) in _arrivalsAStep.Index())
        {
            _walkers.AddRange(Enumerable.Range(0, (int)(rate + Random.NextDouble())).Select(_ => new Walker(i + 1, NowMs)));
            if (Truths[i].Inside > 0 && Random.Next(20) == 0 && AnyDoorOf(i + 1) is { } exit)
            {
                exit.Leave();
                Truths[i].Inside -= exit.IsOn ? 1 : 0;
                Truths[i].Left += exit.IsOn ? 1 : 0;
            }
        }

        // Where every terminal is dark, people wait at the door; so does someone whose count the power cut took.
        foreach (var walker in _walkers.Where(walker => walker.ArrivesAtMs <= NowMs).ToList())
        {
            if (AnyDoorOf(walker.To) is { } door && Pass(walker, door))
            {
                _walkers.Remove(walker);
            }
        }
    }

    private bool Pass(Walker walker, Device door)
    {
        var truth = Truths[walker.To - 1];
        var told = door.Sign.Instruction;
        door.Arrive();
        if (!door.IsOn)
        {
            return false;
        }

        if (told.Advice != Advice.GoTo)
        {
            truth.Inside++;
            truth.AdmittedOnAPromise += told.Reserved ? 1 : 0;
            return true;
        }

        truth.SentOnAPromise -= walker.Promised ? 1 : 0;
        Truths[told.To - 1].SentOnAPromise += told.Reserved ? 1 : 0;
        var metres = 1.35 * _shelters[walker.To - 1].Position!.Value.MetresTo(_shelters[told.To - 1].Position!.Value);
        _walkers.Add(new Walker(told.To, NowMs + 1 + (long)(1000 * metres / (0.7 + Random.NextDouble())), told.Reserved));
        return true;
    }

    private Device? AnyDoorOf(int shelter) =>
        Devices.Where(device => device.Shelter == shelter && device.IsOn).ToArray() is [_, ..] doors ? doors[Random.Next(doors.Length)] : null;
}
