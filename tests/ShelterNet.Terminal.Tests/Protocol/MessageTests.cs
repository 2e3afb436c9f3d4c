using System.Text;
using ShelterNet.Protocol;
using ShelterNet.Protocol.Lines;
using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;
using ShelterNet.Protocol.Signs;

namespace ShelterNet.Terminal.Tests.Protocol;

public class MessageTests
{
    private const string Least = "shelternet 1 report\nterminal K01\nseries 5\nboot 1\nseq 2\nin 12\nout 3\nend";

    [Fact]
    public void The_largest_plan_fits_the_size_limit_and_reads_back_the_same()
    {
        var bytes = LargestPlan().Encode();

        Assert.InRange(bytes.Length, 2000, Limits.MessageBytes);
        Assert.Equal(bytes, Plan.Parse(bytes).Encode());
    }

    [Fact]
    public void The_largest_report_fits_the_size_limit_and_reads_back_the_same()
    {
        var bytes = LargestReport().Encode();

        Assert.InRange(bytes.Length, 1500, Limits.MessageBytes);
        Assert.Equal(bytes, Report.Parse(bytes).Encode());
    }

    [Theory]
    [InlineData("in 12", "in 12 99 more")]
    [InlineData("in 12", "humidity 80\n\nin  12")]
    [InlineData("in 12", "温度 21\nin 12")]
    [InlineData("in 12", "in 12\nin° 99")]
    [InlineData("in 12", "in 12\nbattery-mv 12.8V\nfirmware 第2版\nself-test 良")]
    [InlineData("in 12", "a-key-that-is-longer-than-32-characters 1\nin 12")]
    [InlineData("end", "faults 煙 flash\nend\n")]
    [InlineData("\n", "\r\n")]
    [InlineData("end", "faults smoke\nend\n")]
    public void Lines_and_values_of_a_later_release_are_passed_over(string text, string with) =>
        Assert.Equal(9, Report.Parse(Encoding.UTF8.GetBytes(Least.Replace(text, with))).Totals.Inside);

    [Theory]
    [InlineData("shelternet 1", "shelternet 2", "line 1: expected 'shelternet 1 report'")]
    [InlineData("in 12", "in -1", "line 6: 'in' needs a whole number from 0 to 10000000")]
    [InlineData("in 12", "in 12x", "line 6")]
    [InlineData("in 12", "in 99999999999999999999", "line 6")]
    [InlineData("in 12\n", "", "a report needs")]
    [InlineData("K01", "a/+/#", "a report needs")]
    [InlineData("\nend", "", "stops before 'end'")]
    public void A_broken_report_is_refused_with_the_line_and_the_cause(string text, string with, string cause) =>
        Assert.Contains(cause, Assert.Throws<MessageException>(() => Report.Parse(Encoding.UTF8.GetBytes(Least.Replace(text, with)))).Message);

    [Fact]
    public void A_shelters_name_cannot_add_a_line_to_the_plan()
    {
        var plan = new Plan { Places = [new Place(7, 10, 0, "小学校\nblock 9 500"u8.ToArray())] };

        var read = Plan.Parse(plan.Encode());

        Assert.Empty(read.Blocks);
        Assert.Equal("小学校 block 9 500", Encoding.UTF8.GetString(read.PlaceOf(7)!.NameUtf8));
    }

    [Fact]
    public void Any_bytes_give_a_message_that_reads_back_the_same_or_a_clear_refusal()
    {
        var random = new Random(1);
        byte[][] seeds = [LargestPlan().Encode(), LargestReport().Encode(), Encoding.UTF8.GetBytes(Least)];
        Func<byte[], byte[]>[] readers = [bytes => Plan.Parse(bytes).Encode(), bytes => Report.Parse(bytes).Encode()];
        int read = 0, refused = 0;
        for (var round = 0; round < 10_000; round++)
        {
            var bytes = Damage.To(seeds[round % seeds.Length], random);
            try
            {
                var reader = readers[Math.Min(1, round % seeds.Length)];
                var once = reader(bytes);
                Assert.Equal(once, reader(once));
                read++;
            }
            catch (MessageException)
            {
                refused++;
            }
        }

        Assert.True(read > 500 && refused > 500, $"{read} read, {refused} refused");
    }

    private static PlanBlock[] MostBlocks() =>
        [.. Enumerable.Range(0, Limits.Blocks).Select(i => new PlanBlock(Limits.ShelterNumber - i, -Limits.Count, i < 2))];

    private static Plan LargestPlan() => new()
    {
        Series = int.MaxValue,
        Version = new(int.MaxValue, int.MaxValue),
        Event = EventKind.Drill,
        Door = DoorState.AdmitAll,
        RecountOccupancy = Limits.Count,
        RecountInside = -Limits.Count,
        ModeOrder = new(Mode.AdmitAll, Limits.Count),
        Blocks = MostBlocks(),
        Places = [.. MostBlocks().Select(block => new Place(block.To, Limits.Count, 359, Encoding.UTF8.GetBytes(new string('校', Limits.NameBytes / 3))))],
    };

    private static Report LargestReport()
    {
        var totals = new Totals { In = Limits.Count, Out = Limits.Count, Adjustment = -Limits.Count, ByHand = true, Recount = new(3, 80, -5) };
        for (var i = 0; i < Limits.Destinations; i++)
        {
            totals.CountSentOn(Limits.ShelterNumber - i, Limits.Count);
        }

        totals.SentOn = Limits.Count;
        return new Report
        {
            Terminal = new string('x', Topics.MaxTerminalIdLength),
            Series = int.MaxValue,
            Boot = int.MaxValue,
            Sequence = int.MaxValue,
            Totals = totals,
            Sign = new Instruction(Advice.GoTo, 7, reserved: true),
            Blocks = MostBlocks(),
            Faults = Faults.BeamStuck | Faults.Flash | Faults.KeyStuck,
            SignBearingDegrees = 359,
            BatteryMillivolts = 14_400,
            SelfTested = true,
            SelfTestFaults = Faults.BeamStuck | Faults.BatteryLow,
            Firmware = new string('9', 32),
            Art = new(int.MaxValue, [.. Enumerable.Repeat(int.MaxValue, Art.MostPieces)]),
        };
    }
}
