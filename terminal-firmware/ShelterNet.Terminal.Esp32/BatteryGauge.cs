using System;
using System.Device.I2c;
using System.Diagnostics;
using nanoFramework.Hardware.Esp32;
using ShelterNet.Protocol.Reports;

namespace ShelterNet.Terminal.Esp32;

/// <summary>
/// The battery's voltage, from an INA219 as it wakes, with no setting up. The ESP32's own converter is too rough:
/// most of a LiFePO4 battery's charge lies within 4% of its voltage. A board without the chip reports none.
/// </summary>
internal sealed class BatteryGauge
{
    private const int Address = 0x40;
    private const int MillivoltsPerStep = 4;
    private const int MeasureEveryMs = 30_000;

    // A bus that is held low stops the whole interpreter for a second.
    private const int RetryAfterMs = 600_000;

    // Less than this is an open wire, or a board on USB with its battery switched off.
    private const int LeastMillivolts = 5000;

    private readonly byte[] _busVoltageRegister = { 0x02 };
    private readonly byte[] _answer = new byte[2];
    private I2cDevice? _chip;
    private long _measureAtMs;

    public void Measure(Door door)
    {
        if (Door.UptimeMs < _measureAtMs)
        {
            return;
        }

        int millivolts = TryRead();
        _measureAtMs = Door.UptimeMs + (millivolts < 0 ? RetryAfterMs : MeasureEveryMs);
        lock (door)
        {
            door.Terminal.SetBattery(millivolts < LeastMillivolts ? Report.UnknownBattery : millivolts);
        }
    }

    private static I2cDevice Open()
    {
        Configuration.SetPinFunction(Pins.BatteryData, DeviceFunction.I2C1_DATA);
        Configuration.SetPinFunction(Pins.BatteryClock, DeviceFunction.I2C1_CLOCK);
        return I2cDevice.Create(new I2cConnectionSettings(1, Address));
    }

    /// <returns>Millivolts, or -1 where the chip does not answer.</returns>
    private int TryRead()
    {
        try
        {
            _chip ??= Open();
            if (_chip.WriteRead(_busVoltageRegister, _answer).Status == I2cTransferStatus.FullTransfer)
            {
                // The three lowest bits are flags.
                return (((_answer[0] << 8) | _answer[1]) >> 3) * MillivoltsPerStep;
            }
        }
        catch (Exception problem)
        {
            Debug.WriteLine("Battery: " + problem.Message);
        }

        return -1;
    }
}
