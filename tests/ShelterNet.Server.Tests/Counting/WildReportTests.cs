using ShelterNet.Protocol;
using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;
using ShelterNet.Server.State;
using ShelterNet.Server.Tests.Rigs;

namespace ShelterNet.Server.Tests.Counting;

public class WildReportTests
{
    [Theory]
    [InlineData("live")]
    [InlineData("mindr-f")]
    public void No_report_that_parses_can_break_the_planner_the_store_or_another_shelters_count(string method)
    {
        var random = new Random(1);
        int Count() => random.Next(4) switch { 0 => 0, 1 => Limits.Count, 2 => random.Next(300), _ => random.Next(Limits.Count) };
        int Signed() => random.Next(2) == 0 ? Count() : -Count();
        int Any() => random.Next(3) == 0 ? int.MaxValue : random.Next(1, 60);
        int Shelter() => random.Next(5) == 0 ? Limits.ShelterNumber : random.Next(1, 5);
        using var town = new Town(50, 50, 50);
        town.Office.Desk.SetMethod(PlanMethods.Parse(method));
        town["A"].PowerOff();

        for (var round = 1; round <= 300; round++)
        {
            // Half are mild enough to be believed, so that they reach the planner.
            var mild = random.Next(2) == 0;
            var totals = new Totals { In = mild ? round : Count(), Out = mild ? 0 : Count(), Adjustment = Signed(), Recount = new(Count(), Count(), Signed()), Mode = new((Mode)random.Next(3), Count()) };
            totals.CountSentOn(Shelter(), mild ? random.Next(300) : Count());
            town.Office.Receive(new Report
            {
                Terminal = "A-1",
                Series = Any(),
                Boot = round,
                Sequence = Any(),
                UptimeSeconds = Any(),
                RecountAgeSeconds = Any(),
                Totals = totals,
                Sign = new Instruction((Advice)random.Next(3), Shelter(), reserved: true),
                PlanVersion = new PlanVersion(Any(), Any()),
                Blocks = [.. Enumerable.Range(0, random.Next(Limits.Blocks)).Select(_ => new PlanBlock(Shelter() - 1, Signed(), random.Next(2) == 0))],
                Faults = (Protocol.Reports.Faults)random.Next(16),
            }.Encode());
            town["B"].Admit();
            town["B"].Leave();
            town.Settle(2);
            if (round % 5 == 0)
            {
                town.Office.Restart();
            }
        }

        town["B"].Admit(7);
        town.Settle();
        Assert.Equal((7, Advice.ComeIn), (town.OccupancyOf("B"), town["B"].Sign.Instruction.Advice));
    }
}
