using System.Device.Gpio;
using ShelterNet.Terminal.Panel;

namespace ShelterNet.Terminal.Esp32;

/// <summary>The 4 by 4 keypad. Rows are open drain, so two keys at once short nothing.</summary>
internal sealed class Keypad
{
    private const int Size = 4;

    private static readonly int[] RowPins = { Pins.KeypadRow1, Pins.KeypadRow2, Pins.KeypadRow3, Pins.KeypadRow4 };
    private static readonly int[] ColumnPins = { Pins.KeypadColumn1, Pins.KeypadColumn2, Pins.KeypadColumn3, Pins.KeypadColumn4 };

    private static readonly int[] Keys =
    {
        1, 2, 3, (int)Key.Recount,
        4, 5, 6, (int)Key.Full,
        7, 8, 9, (int)Key.AdmitAll,
        (int)Key.Cancel, 0, (int)Key.Enter, (int)Key.ByHand,
    };

    private readonly Door _door;
    private readonly GpioPin[] _rows = new GpioPin[Size];
    private readonly GpioPin[] _columns = new GpioPin[Size];
    private readonly bool[] _down = new bool[Size * Size];

    public Keypad(GpioController gpio, Door door)
    {
        _door = door;
        for (int i = 0; i < Size; i++)
        {
            _columns[i] = gpio.OpenPin(ColumnPins[i], PinMode.InputPullUp);
            _rows[i] = gpio.OpenPin(RowPins[i], PinMode.OutputOpenDrain);
            _rows[i].Write(PinValue.High);
        }
    }

    public void Scan()
    {
        for (int row = 0; row < Size; row++)
        {
            _rows[row].Write(PinValue.Low);
            for (int column = 0; column < Size; column++)
            {
                int index = (row * Size) + column;
                if (_down[index] != (_columns[column].Read() == PinValue.Low))
                {
                    _down[index] = !_down[index];
                    lock (_door)
                    {
                        _door.Panel.SetKey((Key)Keys[index], _down[index], Door.UptimeMs);
                        _door.Watchdog.DoorUsed(Door.UptimeMs);
                    }
                }
            }

            _rows[row].Write(PinValue.High);
        }
    }
}
