using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;

namespace ShelterNet.Load;

/// <summary>Staff mark a shelter full at its door. Timed until no other terminal's plan names it, and until its own sign points elsewhere.</summary>
internal static class SignLatency
{
    private const int Shelters = 424;

    public static async Task RunAsync(string broker, int marks)
    {
        using var deployment = new Deployment(broker, Shelters);
        Timings disk = deployment.TimeTheDisk();
        deployment.Start();
        await using var fleet = new Fleet(deployment) { PeopleCome = true };
        await fleet.UntilAsync(() => fleet.Terminals.All(terminal => terminal is { Blocks.Length: > 0, Arrivals: > 2 }), "every terminal has a plan");

        var random = new Random(1);
        Timings timings = new(), redirecting = new();
        int affected = 0, plansBefore = fleet.Terminals.Sum(terminal => terminal.Plans);
        for (int mark = 0; mark < marks; mark++)
        {
            int[] named = [.. fleet.Terminals.SelectMany(terminal => terminal.Blocks).Select(block => block.To).Where(to => to != PlanBlock.Here)];
            LoadTerminal full = fleet.Terminals[named[random.Next(named.Length)] - 1];
            int Naming() => fleet.Terminals.Count(terminal => terminal.Blocks.Any(block => block.To == full.ShelterNumber));
            affected += 1 + Naming();
            full.SetMode(Mode.Full);
            TimeSpan changed = await fleet.UntilAsync(() => Naming() == 0 && full.Sign.Advice != Advice.ComeIn, "the signs have changed", pollMs: 5);
            timings.Add(changed);
            redirecting.Add(changed + await fleet.UntilAsync(() => full.Sign.Advice == Advice.GoTo, "its own sign names another shelter", pollMs: 5));
            full.SetMode(Mode.FollowPlan);
            await Task.Delay(random.Next(500));
        }

        Console.WriteLine($"""

            {broker}: {Shelters} shelters, {(double)affected / marks:N1} terminals affected by a mark on average
              new plans            {(double)(fleet.Terminals.Sum(terminal => terminal.Plans) - plansBefore) / marks:N0} for each mark and its lifting
              one flushed write    {disk}
              all signs changed    {timings}
              its own points on    {redirecting}
            """);
    }
}
