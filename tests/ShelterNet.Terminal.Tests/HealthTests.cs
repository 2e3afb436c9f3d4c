using System.Reflection;
using ShelterNet.Protocol.Reports;
using ShelterNet.Protocol.Signs;
using ShelterNet.Terminal.Panel;

namespace ShelterNet.Terminal.Tests;

public class HealthTests
{
    private readonly Bench _bench = new();

    [Theory]
    [InlineData(false, 13_300, 12_800)]
    [InlineData(true, 13_300, 12_796)]
    [InlineData(true, 12_700, 12_900)]
    [InlineData(true, 12_700, Report.UnknownBattery)]
    [InlineData(false, 12_700, 13_000)]
    [InlineData(false, Report.UnknownBattery)]
    public void The_battery_is_low_from_under_12_8_volts_until_it_is_back_at_13(bool low, params int[] millivolts)
    {
        Array.ForEach(millivolts, _bench.Core.SetBattery);
        _bench.Wait(10_000);

        Assert.Equal(low, _bench.Lamps.HasFlag(Lamps.Fault));
        _bench.Press(Key.Enter);
        Assert.Equal(low, _bench.Pages.Contains(Pixels.Of(Phrase.BatteryLow)));
        var report = _bench.Report();
        Assert.Equal((low, millivolts[^1]), (report.Faults == Faults.BatteryLow, report.BatteryMillivolts));
    }

    [Fact]
    public void Reports_carry_the_self_tests_verdict_once_there_is_one_and_after_the_fault_has_gone()
    {
        _bench.Core.SetBeams(true, false, 0);
        Assert.False(Report.Parse(_bench.Core.TakeReport(0)).SelfTested);

        _bench.Wait(2000);
        _bench.Beams("-");

        var report = Report.Parse(_bench.Core.TakeReport(_bench.NowMs));
        Assert.Equal((true, Faults.BeamStuck, Faults.None), (report.SelfTested, report.SelfTestFaults, report.Faults));
    }

    [Fact]
    public void The_first_report_after_a_lost_link_skips_one_sequence_number()
    {
        int SequenceAt(long uptimeMs) => Report.Parse(_bench.Core.TakeReport(uptimeMs)).Sequence;

        Assert.Equal((1, 2), (SequenceAt(0), SequenceAt(30_000)));
        _bench.Core.LinkLost();
        _bench.Core.LinkLost();

        Assert.Equal((4, 5), (SequenceAt(31_000), SequenceAt(61_000)));
    }

    [Fact]
    public void The_firmware_reports_the_version_in_Directory_Build_props()
    {
        var built = typeof(DoorTerminal).Assembly.GetCustomAttribute<AssemblyFileVersionAttribute>().Version;

        Assert.Equal(Firmware.Version + ".0", built);
    }
}
