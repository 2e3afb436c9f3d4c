using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;
using ShelterNet.Terminal.Panel;
using ShelterNet.Terminal.Signs;

namespace ShelterNet.Terminal.Tests;

/// <summary>A terminal on the bench, with a clock that moves only when told to.</summary>
internal sealed class Bench
{
    public const int Series = 77;

    private int _versions;

    public Bench(Plan? standing = null) => PowerOn(Series, standing);

    public MemoryFlash Flash { get; } = new();

    public DoorTerminal Core { get; private set; }

    public FrontPanel Panel { get; private set; }

    public long NowMs { get; set; }

    public Sign Sign => Core.SignAt(NowMs);

    public Lamps Lamps => Panel.LampsAt(NowMs);

    public string[] Pages => Pixels.Of(Panel.PagesAt(NowMs));

    public static PlanBlock ComeIn(int until) => new(PlanBlock.Here, until, reserved: true);

    public static PlanBlock Send(int to, int until, bool reserved = true) => new(to, until, reserved);

    public void CutPower() => PowerOn(entropy: 1234, null);

    /// <summary>Lets time pass, ticking as the board does.</summary>
    public void Wait(int ms)
    {
        for (var untilMs = NowMs + ms; NowMs < untilMs;)
        {
            Panel.Tick(NowMs += 100);
        }
    }

    public void Press(params Key[] keys)
    {
        foreach (var key in keys)
        {
            Panel.SetKey(key, down: true, NowMs);
            Wait(200);
            Panel.SetKey(key, down: false, NowMs);
            Wait(300);
        }
    }

    public Plan Give(params PlanBlock[] blocks) => Give(new Plan { Blocks = blocks });

    public Plan Give(Plan plan)
    {
        plan.Series = Series;
        plan.Version = new PlanVersion(1, ++_versions);
        Assert.Null(Core.Receive(plan.Encode(), NowMs));
        return plan;
    }

    /// <summary>Plays beam states such as "A AB B -", where A is the outer beam.</summary>
    public void Beams(string states, int stepMs = 250)
    {
        foreach (var state in states.Split(' '))
        {
            NowMs += stepMs;
            Core.SetBeams(state.Contains('A'), state.Contains('B'), NowMs);
        }
    }

    public void WalkIn(int people = 1)
    {
        for (var i = 0; i < people; i++)
        {
            Beams("A AB B -");
        }
    }

    public void WalkOut() => Beams("B AB A -");

    /// <summary>One person reads the sign and does as it says. Gives where they went: 0 for in, -1 for the staff.</summary>
    public int Arrive()
    {
        var instruction = Sign.Instruction;
        if (instruction.Advice == Advice.ComeIn)
        {
            WalkIn();
        }
        else if (instruction.Advice == Advice.GoTo)
        {
            Core.SendOn(NowMs += 1000);
        }

        return instruction.Advice == Advice.AskStaff ? -1 : instruction.To;
    }

    public int[] Arrive(int people) => [.. Enumerable.Range(0, people).Select(_ => Arrive())];

    /// <summary>The report that goes when the link next comes up.</summary>
    public Report Report()
    {
        Core.LinkLost();
        Core.Tick(NowMs += 2000);
        return ShelterNet.Protocol.Reports.Report.Parse(Core.TakeReport(NowMs)!);
    }

    private void PowerOn(int entropy, Plan? standing)
    {
        NowMs = 0;
        Core = new DoorTerminal("door", Flash, entropy, standing);
        Panel = new FrontPanel(Core, Flash, entropy + 1000, shelterNumber: 3, setupProblem: null);
        Panel.Tick(0);
    }
}
