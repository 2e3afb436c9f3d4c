using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;
using ShelterNet.Protocol.Signs;
using ShelterNet.Terminal.Flash;
using static ShelterNet.Terminal.Tests.Bench;

namespace ShelterNet.Terminal.Tests;

public class PowerCutTests
{
    public enum Tear
    {
        FileEndsThere,
        OldBytesRemain,
        RestIsErased,
    }

    [Theory]
    [InlineData(Tear.FileEndsThere)]
    [InlineData(Tear.OldBytesRemain)]
    [InlineData(Tear.RestIsErased)]
    public void Cut_at_any_byte_of_any_write_it_restarts_with_its_last_or_next_to_last_state(Tear tear)
    {
        var files = new Dictionary<string, byte[]>();
        var states = new HashSet<string>();
        foreach (var (name, bytes) in WritesOfAnEvening())
        {
            var before = StateAfterRestart(files);
            var old = files.GetValueOrDefault(name, []);
            files[name] = bytes;
            var after = StateAfterRestart(files);
            states.Add(after);
            for (var cut = 0; cut < bytes.Length; cut++)
            {
                byte[] torn = tear switch
                {
                    Tear.FileEndsThere => bytes[..cut],
                    Tear.OldBytesRemain => [.. bytes[..cut], .. old.Skip(cut)],
                    _ => [.. bytes[..cut], .. Enumerable.Repeat((byte)0xFF, bytes.Length - cut)],
                };

                Assert.Contains(StateAfterRestart(new(files) { [name] = torn }), new[] { before, after });
            }
        }

        // Every step of the evening reached flash as a state of its own.
        Assert.InRange(states.Count, 19, 25);
    }

    [Fact]
    public void At_one_person_a_second_a_power_cut_loses_nobody()
    {
        var bench = new Bench();
        bench.WalkIn(600);
        bench.CutPower();

        Assert.Equal(600, bench.Core.Occupancy);
    }

    [Fact]
    public void However_busy_the_door_it_writes_once_a_second_and_flash_is_at_most_two_seconds_behind()
    {
        var bench = new Bench();
        for (var tenths = 1; tenths <= 3000; tenths++)
        {
            bench.Core.Admit(bench.NowMs += 100);
            bench.Give(ComeIn(tenths));
            bench.Core.Tick(bench.NowMs);

            var restarted = new DoorTerminal("door", new MemoryFlash { Files = new(bench.Flash.Files) }, 1, null);
            Assert.InRange(tenths - restarted.Occupancy, 0, 20);
        }

        // The burst, and the self-test's own write.
        Assert.InRange(bench.Flash.Writes, 300, 300 + 16 + 1);
    }

    [Fact]
    public void However_busy_the_door_a_full_mark_is_saved_and_reported_at_once()
    {
        var bench = new Bench();
        for (var tenths = 1; tenths <= 105; tenths++)
        {
            bench.Core.Admit(bench.NowMs += 100);
            bench.Give(ComeIn(tenths));
            bench.Core.TakeReport(bench.NowMs);
        }

        bench.Core.SetMode(Mode.Full, bench.NowMs);

        Assert.Equal(Mode.Full, new DoorTerminal("door", new MemoryFlash { Files = new(bench.Flash.Files) }, 1, null).Mode);
        Assert.Equal(Mode.Full, Report.Parse(bench.Core.TakeReport(bench.NowMs)!).Totals.Mode.Mode);
    }

    [Fact]
    public void A_key_pressed_without_end_adds_one_write_a_minute()
    {
        var bench = new Bench();
        for (var tenths = 1; tenths <= 3000; tenths++)
        {
            bench.Core.SetMode(tenths % 2 == 0 ? Mode.Full : Mode.FollowPlan, bench.NowMs += 100);
        }

        // Both bursts, and the self-test's own write.
        Assert.InRange(bench.Flash.Writes, 300 + 5, 300 + 5 + 16 + 8 + 1);
    }

    private static List<(string Name, byte[] Bytes)> WritesOfAnEvening()
    {
        var flash = new RecordingFlash();
        var core = new DoorTerminal("door", flash, Series, null);
        Place[] places = [new(7, 850, 90, "北小学校"u8.ToArray())];
        var art = new Art { Style = 3 };
        art.Add(new ArtPiece(places[0].NameKey, [1, 2, 3]));
        art.Add(new ArtPiece((int)Phrase.ComeIn, [4, 5]));
        Action<long> Plan(int number, ModeSetting order = null) => now =>
            core.Receive(new Plan { Series = Series, Version = new(1, number), ModeOrder = order, Blocks = [ComeIn(number), Send(7, 9)], Places = places }.Encode(), now);
        Action<long>[] steps =
        [
            now => core.Admit(now), now => core.Admit(now), Plan(1), _ => core.ReceiveArt(art.Encode()), now => core.SendOn(now), now => core.Leave(now), Plan(2), now => core.Undo(now),
            now => core.Recount(120, now), Plan(3, new(Mode.Full, 0)), now => core.CountByHand(true, now), now => core.SendOn(now),
            now => core = new DoorTerminal("door", flash, 5, null), now => core.Admit(now), now => core.StartAfresh(99, now), now => core.Admit(now),
        ];
        foreach (var (index, step) in steps.Index())
        {
            step(2000L * index);
            core.Tick(2000L * index);
        }

        return flash.Writes;
    }

    // A report is the terminal's whole state: series, boot, totals, sign, plan and bitmaps.
    private static string StateAfterRestart(Dictionary<string, byte[]> files) =>
        System.Text.Encoding.UTF8.GetString(new DoorTerminal("door", new MemoryFlash { Files = new(files) }, entropy: 1234, null).TakeReport(0)!);

    private sealed class RecordingFlash : IFlash
    {
        public List<(string Name, byte[] Bytes)> Writes { get; } = [];

        public byte[] Read(string name) => Writes.LastOrDefault(write => write.Name == name).Bytes;

        public void Write(string name, byte[] bytes) => Writes.Add((name, bytes));
    }
}
