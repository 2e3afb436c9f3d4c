using ShelterNet.Protocol.Reports;

namespace ShelterNet.Terminal.Reporting;

/// <summary>What reports say of the terminal itself, for the city's readiness list.</summary>
internal sealed class Health
{
    // Four LiFePO4 cells under a light load have about a fifth of their charge left at 12.8 V.
    private const int LowBelowMillivolts = 12_800;

    // Higher, so that the warning does not come and go with the sign's load.
    private const int RecoveredAtMillivolts = 13_000;

    public string Firmware { get; set; } = "";

    public int BatteryMillivolts { get; private set; }

    /// <summary>A failed reading leaves it as it was.</summary>
    public bool BatteryLow { get; private set; }

    public bool SelfTested { get; private set; }

    public Faults SelfTestFaults { get; private set; }

    public void SetBattery(int millivolts)
    {
        BatteryMillivolts = millivolts > 0 ? millivolts : Report.UnknownBattery;
        if (millivolts > 0)
        {
            BatteryLow = millivolts < (BatteryLow ? RecoveredAtMillivolts : LowBelowMillivolts);
        }
    }

    public void SelfTestEnded(Faults found)
    {
        SelfTested = true;
        SelfTestFaults = found;
    }
}
