using System.IO.Compression;
using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;
using static ShelterNet.Terminal.Tests.Bench;

namespace ShelterNet.Terminal.Tests;

public class DamagedFlashTests
{
    [Fact]
    public void Whatever_bytes_its_flash_holds_a_terminal_starts_shows_a_sign_counts_and_reports()
    {
        var bench = new Bench();
        bench.Give(new Plan { Blocks = [Send(7, 3), ComeIn(500)], Places = [new Place(7, 650, 90, "小学校"u8.ToArray())], ModeOrder = new(Mode.FollowPlan, 0) });
        bench.Arrive(9);
        bench.Core.Recount(20, bench.NowMs);
        var random = new Random(1);
        int kept = 0, afresh = 0;

        for (var round = 0; round < 3000; round++)
        {
            // Half the records get a right CRC again, so that the damage reaches the parser behind it.
            var flash = new MemoryFlash();
            foreach (var (name, bytes) in bench.Flash.Files)
            {
                var damaged = Damage.To(bytes, random);
                flash.Files[name] = damaged.Length > 4 && round % 2 == 0 ? [.. Crc32(damaged[4..]), .. damaged[4..]] : damaged;
            }

            var core = new DoorTerminal("door", flash, entropy: 5, null);
            var before = Report.Parse(core.TakeReport(1000)!);
            core.Admit(2000);

            Assert.True(Enum.IsDefined(core.SignAt(2000).Instruction.Advice));
            Assert.Equal(before.Totals.In + 1, Report.Parse(core.TakeReport(4000)!).Totals.In);
            _ = before.Series == Series ? kept++ : afresh++;
        }

        Assert.True(kept > 100 && afresh > 100, $"{kept} kept their series, {afresh} started afresh");
    }

    // A gzip stream ends with its content's CRC-32 and length, which makes this independent of the terminal's own code.
    private static byte[] Crc32(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.NoCompression))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray()[^8..^4];
    }
}
