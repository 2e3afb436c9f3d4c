using ShelterNet.Protocol.Reports;
using ShelterNet.Terminal.Panel;

namespace ShelterNet.Terminal.Tests;

public class CountingTests
{
    private const double BeamGapMetres = 0.1;

    private readonly Bench _bench = new();

    [Theory]
    [InlineData("A AB B -", 250, 1, 0)]
    [InlineData("B AB A -", 250, 0, 1)]
    [InlineData("A AB A -", 250, 0, 0)] // Turns back between the beams.
    [InlineData("A AB B AB A -", 250, 0, 0)] // Turns back when nearly through.
    [InlineData("A AB A AB B AB B -", 250, 1, 0)] // Sways, then comes in.
    [InlineData("A AB B AB A AB B -", 500, 1, 0)] // Backs right up, then comes in.
    [InlineData("A AB B AB A AB B -", 80, 2, 0)] // The same states, too fast for one person: two close together.
    [InlineData("B AB A AB B AB A AB B AB A -", 80, 0, 3)]
    [InlineData("A AB B -", 90_000, 1, 0)] // Lingers for longer than it takes to call a beam stuck.
    [InlineData("A - B -", 60, 0, 0)] // A hand.
    [InlineData("A - B AB A AB B -", 60, 1, 0)] // A stick held out in front.
    [InlineData("A AB B AB A - B -", 60, 1, 0)] // A bag pulled behind.
    [InlineData("AB B -", 250, 1, 0)] // Both beams changed between two readings.
    [InlineData("B AB -", 250, 0, 1)]
    [InlineData("AB -", 250, 0, 0)]
    public void People_are_counted_when_they_get_all_the_way_through(string states, int stepMs, int wentIn, int wentOut)
    {
        _bench.Beams(states, stepMs);

        var totals = _bench.Report().Totals;
        Assert.Equal((wentIn, wentOut), (totals.In, totals.Out));
    }

    [Theory]
    [InlineData("A -")]
    [InlineData("B -")]
    [InlineData("A AB B -")]
    public void Two_hundred_pulses_in_ten_seconds_flag_the_sensor_and_count_nobody(string pulse)
    {
        _bench.WalkIn(3);
        _bench.Beams(string.Join(' ', Enumerable.Repeat(pulse, 200)), pulse.Length > 3 ? 12 : 25);
        _bench.Press(Key.Admit);

        var report = _bench.Report();
        Assert.Equal((4, 0, Faults.BeamChatter), (report.Totals.In, report.Totals.Out, report.Faults));
        Assert.Equal(Faults.None, _bench.Core.FaultsAt(_bench.NowMs + 10_000));
    }

    [Fact]
    public void A_beam_stuck_shut_is_flagged_and_spoils_no_count_and_the_buttons_work()
    {
        _bench.WalkIn(3);
        _bench.Beams("A AB A AB A AB A", 15_000);
        _bench.Press(Key.Admit);
        Assert.Equal(Faults.BeamStuck, _bench.Report().Faults);
        Assert.True(_bench.Lamps.HasFlag(Lamps.Fault));

        _bench.Beams("-", 20_000);
        _bench.WalkIn();

        Assert.Equal((5, Faults.None), (_bench.Core.Occupancy, _bench.Report().Faults));
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public void An_hour_of_one_person_a_second_is_counted_exactly_even_through_a_chattering_beam(bool outerChatters, bool innerChatters)
    {
        var random = new Random(3);
        var people = Enumerable.Range(0, 3600)
            .Select(second => new Walker(1000 * second + random.Next(200), 0.7 + random.NextDouble(), 0.2 + 0.15 * random.NextDouble(), random.Next(5) > 0))
            .ToArray();

        Play(people, outerChatters, innerChatters);

        var report = _bench.Report();
        Assert.Equal((people.Count(person => person.Inward), people.Count(person => !person.Inward)), (report.Totals.In, report.Totals.Out));
        Assert.Equal(outerChatters || innerChatters, report.Faults.HasFlag(Faults.BeamChatter));
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(0.7)]
    [InlineData(1.4)]
    public void A_queue_with_a_hands_breadth_between_people_is_counted_exactly(double metresPerSecond)
    {
        var random = new Random(4);
        var queue = new List<Walker>();
        for (var metres = 0.0; queue.Count < 300; metres += queue[^1].DepthMetres + 0.03 + 0.12 * random.NextDouble())
        {
            queue.Add(new Walker(1000 * metres / metresPerSecond, metresPerSecond, 0.2 + 0.15 * random.NextDouble(), Inward: true));
        }

        Play([.. queue], false, false);

        Assert.Equal(300, _bench.Core.Occupancy);
    }

    // Reads the beams every 10 ms, as finely as the board times them. Chatter is a false break of 20 ms in every 50.
    private void Play(Walker[] people, bool outerChatters, bool innerChatters)
    {
        for (var next = 0; _bench.NowMs < people[^1].AtMs + 3000; _bench.NowMs += 10)
        {
            var nowMs = _bench.NowMs;
            next += next < people.Length && people[next].AtMs <= nowMs ? 1 : 0;
            var near = people[Math.Max(0, next - 3)..next];
            var flicker = nowMs % 50 < 20;
            _bench.Core.SetBeams(
                (outerChatters && flicker) || near.Any(person => person.Breaks(outer: true, nowMs)),
                (innerChatters && flicker) || near.Any(person => person.Breaks(outer: false, nowMs)),
                nowMs);
        }
    }

    /// <param name="AtMs">When their front reaches the first beam.</param>
    private sealed record Walker(double AtMs, double MetresPerSecond, double DepthMetres, bool Inward)
    {
        public bool Breaks(bool outer, long nowMs) =>
            (nowMs - AtMs) / 1000 * MetresPerSecond - (outer == Inward ? 0 : BeamGapMetres) is >= 0 and var past && past < DepthMetres;
    }
}
