using System.Collections;
using ShelterNet.Protocol.Lines;
using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Signs;

namespace ShelterNet.Protocol.Reports;

/// <summary>A terminal's whole state. Only the newest of a series matters, so loss, repeats and reordering change nothing.</summary>
public sealed class Report
{
    /// <summary>In place of a voltage, from a terminal that cannot measure one.</summary>
    public const int UnknownBattery = 0;

    private const int MostMillivolts = 100_000;
    private const string Kind = "report";
    private const int OtherFaultBit = 4;

    // In the order of the bits of Faults.
    private static readonly string[] FaultWords =
    {
        "beam-stuck", "beam-chatter", "flash", "bad-plan", "other", "key-stuck", "battery-low",
    };

    public string Terminal { get; set; } = "";

    /// <summary>Drawn at random when the totals start from zero, as on a replaced terminal. Above zero.</summary>
    public int Series { get; set; }

    /// <summary>Counts starts within the series.</summary>
    public int Boot { get; set; }

    /// <summary>Counts reports within the boot.</summary>
    public int Sequence { get; set; }

    public int UptimeSeconds { get; set; }

    public Totals Totals { get; set; } = new();

    /// <summary>How long ago the recount in <see cref="Totals"/> was made; at least this long, if it was before this boot.</summary>
    public int RecountAgeSeconds { get; set; }

    public Instruction Sign { get; set; } = Instruction.ComeIn;

    /// <summary>The way the sign's face points, so that the dashboard draws the same arrow.</summary>
    public int SignBearingDegrees { get; set; } = Place.UnknownBearing;

    public ArtStock Art { get; set; } = ArtStock.None;

    /// <summary>The plan in flash.</summary>
    public PlanVersion PlanVersion { get; set; } = PlanVersion.None;

    /// <summary>That plan's blocks, so that a coordinator restored from a backup learns what was promised.</summary>
    public PlanBlock[] Blocks { get; set; } = new PlanBlock[0];

    public Faults Faults { get; set; }

    /// <summary>The battery's voltage, or <see cref="UnknownBattery"/>.</summary>
    public int BatteryMillivolts { get; set; }

    /// <summary>Whether the self-test has given its verdict since this boot.</summary>
    public bool SelfTested { get; set; }

    /// <summary>What the self-test found: none for a pass.</summary>
    public Faults SelfTestFaults { get; set; }

    /// <summary>The firmware's version, as one word of ASCII, or "" from a terminal that does not say.</summary>
    public string Firmware { get; set; } = "";

    /// <exception cref="MessageException">The bytes are not a report.</exception>
    public static Report Parse(byte[] bytes)
    {
        var reader = new LineReader(bytes, Kind);
        var report = new Report { Totals = new Totals { In = -1, Out = -1 } };
        var blocks = new ArrayList();
        while (reader.NextLine())
        {
            report.ReadLine(reader, blocks);
        }

        if (!Topics.IsTerminalId(report.Terminal) || report.Series == 0 || report.Boot == 0 || report.Sequence == 0
            || report.Totals.In < 0 || report.Totals.Out < 0)
        {
            throw reader.Problem("a report needs 'terminal', 'series', 'boot', 'seq', 'in' and 'out'");
        }

        report.Blocks = PlanBlock.ToArray(blocks);
        return report;
    }

    /// <summary>Meaningful within one series.</summary>
    public bool IsNewerThan(Report other) => Boot != other.Boot ? Boot > other.Boot : Sequence > other.Sequence;

    public byte[] Encode()
    {
        var writer = new LineWriter(Kind);
        writer.Line("terminal").Word(Terminal).Line("series").Number(Series);
        writer.Line("boot").Number(Boot).Line("seq").Number(Sequence).Line("uptime").Number(UptimeSeconds);
        Totals.Write(writer);
        writer.Line("recount-age").Number(RecountAgeSeconds);
        Sign.Write(writer.Line("sign"));
        Art.Write(writer.Line("sign-bearing").Number(SignBearingDegrees).Line("art"));
        PlanVersion.Write(writer.Line("plan"));
        PlanBlock.Write(writer, Blocks);
        WriteFaults(writer.Line("faults"), Faults);
        if (BatteryMillivolts != UnknownBattery)
        {
            writer.Line("battery-mv").Number(BatteryMillivolts);
        }

        if (SelfTested)
        {
            WriteFaults(writer.Line("self-test"), SelfTestFaults);
        }

        if (Firmware.Length > 0)
        {
            writer.Line("firmware").Word(Firmware);
        }

        return writer.End();
    }

    private static void WriteFaults(LineWriter line, Faults faults)
    {
        for (int bit = 0; bit < FaultWords.Length; bit++)
        {
            if (((int)faults & (1 << bit)) != 0)
            {
                line.Word(FaultWords[bit]);
            }
        }
    }

    private static Faults ReadFaults(LineReader reader)
    {
        Faults faults = Faults.None;
        while (reader.HasValue)
        {
            faults |= (Faults)(1 << reader.OneOf(FaultWords, OtherFaultBit));
        }

        return faults;
    }

    private void ReadLine(LineReader reader, ArrayList blocks)
    {
        switch (reader.Key)
        {
            case "terminal":
                Terminal = reader.Word();
                break;
            case "series":
                Series = reader.Number(1, int.MaxValue);
                break;
            case "boot":
                Boot = reader.Number(1, int.MaxValue);
                break;
            case "seq":
                Sequence = reader.Number(1, int.MaxValue);
                break;
            case "uptime":
                UptimeSeconds = reader.Number(0, int.MaxValue);
                break;
            case "recount-age":
                RecountAgeSeconds = reader.Number(0, int.MaxValue);
                break;
            case "sign":
                Sign = Instruction.Read(reader);
                break;
            case "sign-bearing":
                SignBearingDegrees = reader.Number(Place.UnknownBearing, 359);
                break;
            case "art":
                Art = ArtStock.Read(reader);
                break;
            case "plan":
                PlanVersion = PlanVersion.Read(reader);
                break;
            case "block" or "fallback":
                PlanBlock.Read(reader, blocks);
                break;
            case "faults":
                Faults |= ReadFaults(reader);
                break;

            // Release 0.1.0 skipped these three whatever they held, and no count is worth losing over one.
            case "battery-mv":
                BatteryMillivolts = reader.NumberOr(UnknownBattery, 0, MostMillivolts);
                break;
            case "self-test":
                SelfTested = true;
                SelfTestFaults = ReadFaults(reader);
                break;
            case "firmware":
                Firmware = reader.TryWord() ?? "";
                break;
            default:
                Totals.ReadLine(reader);
                break;
        }
    }
}
