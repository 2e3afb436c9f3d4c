using System.Globalization;

namespace ShelterNet.Server.Tests.Faults;

/// <summary>Set SHELTERNET_FAULT_SEEDS to one seed, to replay it, or to a range such as 1-20000.</summary>
public class FaultSimulationTests
{
    private const int BadSteps = 50;

    [Fact]
    public void Every_rule_holds_through_a_night_of_faults()
    {
        var range = (Environment.GetEnvironmentVariable("SHELTERNET_FAULT_SEEDS") ?? "1-200").Split('-').Select(seed => int.Parse(seed, CultureInfo.InvariantCulture)).ToArray();

        var failures = Enumerable.Range(range[0], range[^1] - range[0] + 1).AsParallel()
            .Select(seed => (Seed: seed, Run: Run(seed, new Sabotage()))).Where(night => night.Run.Broken.Length > 0).OrderBy(night => night.Seed).ToList();

        Assert.True(failures.Count == 0, string.Join("\n", failures.Take(40).Select(night => $"SHELTERNET_FAULT_SEEDS={night.Seed}: {night.Run.Broken[0]}")
            .Concat(failures.Take(1).SelectMany(night => night.Run.Story))));
    }

    [Fact]
    public void A_seed_replays_the_same_night()
    {
        Assert.Equal(Run(7, new Sabotage()).Story, Run(7, new Sabotage()).Story);
        Assert.NotEqual(Run(7, new Sabotage()).Story, Run(8, new Sabotage()).Story);
    }

    [Theory]
    [InlineData(Sabotage.CountsRepeats, "wrong count")]
    [InlineData(Sabotage.ForgetsOldPlans, "seat promised twice")]
    [InlineData(Sabotage.ForgetsOldPlans, "circle")]
    [InlineData(Sabotage.NeverResends, "old plan")]
    [InlineData(Sabotage.OmitsNames, "unsafe sign")]
    public void Each_checker_catches_a_coordinator_that_is_broken_on_purpose(string bug, string complaint) =>
        Assert.Contains(Enumerable.Range(1, 200).SelectMany(seed => Run(seed, new Sabotage(bug)).Broken), broken => broken.Contains(complaint));

    private static (string[] Broken, List<string> Story) Run(int seed, Sabotage sabotage)
    {
        using var world = new World(seed, sabotage);
        using var misfortunes = new Misfortunes(world);
        List<string> broken = [];
        void Step(bool peopleMove)
        {
            world.Step(peopleMove);
            broken.AddRange(Checkers.AtEveryStep(world).Select(what => $"at {world.NowMs / 1000} s, {what}"));
        }

        world.Healed = true;
        Step(peopleMove: false);
        world.Healed = false;
        for (var step = 0; step < BadSteps; step++)
        {
            misfortunes.Mend(chance: 0.12);
            if (world.Random.Next(3) > 0)
            {
                misfortunes.Strike();
            }

            Step(peopleMove: true);
        }

        world.Healed = true;
        misfortunes.Mend(chance: 1);
        for (var calm = 0; calm < 4; calm += world.Up.IsEmpty && world.Down.IsEmpty ? 1 : 0)
        {
            Step(peopleMove: false);
        }

        // Only where a count was destroyed with its terminal do staff count heads. Everywhere else it must come right by itself.
        foreach (var device in world.Devices.DistinctBy(device => device.Shelter).Where(device => world.Truths[device.Shelter - 1].CountLost))
        {
            device.Core.Recount(world.Truths[device.Shelter - 1].Inside, device.NextSecond());
        }

        Step(peopleMove: false);
        world.Tell($"the shelters hold {string.Join(", ", world.Truths.Select(truth => $"{truth.Inside}/{truth.Capacity}"))}, at versions {string.Join(", ", world.Devices.Select(device => device.Core.PlanVersion.Number))}");
        return ([.. broken, .. Checkers.OnceAllIsMended(world)], world.Story);
    }
}
