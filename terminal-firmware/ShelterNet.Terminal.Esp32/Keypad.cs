using System;
using System.Device.Gpio;
using System.Threading;
using ShelterNet.Terminal.Board;
using ShelterNet.Terminal.Panel;

namespace ShelterNet.Terminal.Esp32;

/// <summary>
/// The 4 by 4 keypad, on a thread of its own that waits for nothing else. At rest every row is low, so any key pulls
/// its column down and interrupts; the rows are scanned only while a key is down. They are open drain, so two keys at
/// once short nothing.
/// </summary>
internal sealed class Keypad
{
    private const int Size = 4;
    private const int ScanGapMs = 12;

    // A column that is low for less than this is bouncing.
    private const int ShortestPressMs = 30;

    // How far an edge's time may lie after that of the scan that made it.
    private const int ClockSlackMs = 20;

    private static readonly int[] RowPins = { Pins.KeypadRow1, Pins.KeypadRow2, Pins.KeypadRow3, Pins.KeypadRow4 };

    private static readonly int[] ColumnPins =
    {
        Pins.KeypadColumn1, Pins.KeypadColumn2, Pins.KeypadColumn3, Pins.KeypadColumn4,
    };

    private static readonly int[] Keys =
    {
        1, 2, 3, (int)Key.Recount,
        4, 5, 6, (int)Key.Full,
        7, 8, 9, (int)Key.AdmitAll,
        (int)Key.Cancel, 0, (int)Key.Enter, (int)Key.ByHand,
    };

    private readonly InputQueue _inputs;
    private readonly AutoResetEvent _touched = new(true);
    private readonly PinValue _low = PinValue.Low;
    private readonly PinValue _high = PinValue.High;
    private readonly GpioPin[] _rows = new GpioPin[Size];
    private readonly GpioPin[] _columns = new GpioPin[Size];

    // By column: when it fell, by the edges' clock, or 0 while it is high; and when a scan last found a key in it.
    private readonly long[] _fellAtEdgeMs = new long[Size];
    private readonly long[] _foundAtMs = new long[Size];

    // A bit for each place in Keys.
    private int _down;

    public Keypad(GpioController gpio, InputQueue inputs)
    {
        _inputs = inputs;
        for (int i = 0; i < Size; i++)
        {
            _rows[i] = gpio.OpenPin(RowPins[i], PinMode.OutputOpenDrain);
            _rows[i].Write(_low);
            _columns[i] = gpio.OpenPin(ColumnPins[i], PinMode.InputPullUp);
            Edges.Arm(_columns[i]);
        }

        Tell(Scan());
    }

    public void Run()
    {
        while (true)
        {
            _touched.WaitOne();
            do
            {
                Tell(Scan());
                Thread.Sleep(ScanGapMs);
            }
            while (_down != 0);
        }
    }

    /// <summary>
    /// Takes a column's edge, under the queue's lock. While the whole interpreter is held up, a key can go down and
    /// up with no scan between. Its column's edges still come, so staff can at least be told.
    /// </summary>
    public void ColumnChanged(int pin, bool high, long edgeMs, long uptimeMs)
    {
        int column = Array.IndexOf(ColumnPins, pin, 0, Size);
        long atMs = _inputs.UptimeOf(edgeMs, uptimeMs);
        if (!high)
        {
            _fellAtEdgeMs[column] = edgeMs;
            _touched.Set();
            return;
        }

        long lowMs = _fellAtEdgeMs[column] == 0 ? 0 : edgeMs - _fellAtEdgeMs[column];
        _fellAtEdgeMs[column] = 0;
        if (lowMs >= ShortestPressMs && _foundAtMs[column] < atMs - lowMs - ClockSlackMs)
        {
            _inputs.TryAdd(InputQueue.MissedKey, active: true, atMs);
        }
    }

    /// <returns>The keys that are down, as in <see cref="_down"/>.</returns>
    private int Scan()
    {
        int columns = 0;
        for (int column = 0; column < Size; column++)
        {
            columns |= (bool)_columns[column].Read() ? 0 : 1 << column;
        }

        if (columns == 0)
        {
            return 0;
        }

        int down = 0;
        SetRows(_high);
        for (int row = 0; row < Size; row++)
        {
            _rows[row].Write(_low);
            for (int column = 0, left = columns; left != 0; column++, left >>= 1)
            {
                if ((left & 1) != 0 && !(bool)_columns[column].Read())
                {
                    down |= 1 << ((row * Size) + column);
                }
            }

            _rows[row].Write(_high);
        }

        SetRows(_low);
        return down;
    }

    private void SetRows(PinValue value)
    {
        foreach (GpioPin row in _rows)
        {
            row.Write(value);
        }
    }

    private void Tell(int down)
    {
        lock (_inputs)
        {
            // A release is given the last time that its key was down, so a late scan cannot make the next press of
            // the same key look like a bounce.
            long uptimeMs = Door.UptimeMs;
            for (int index = 0, left = down ^ _down; left != 0; index++, left >>= 1)
            {
                if ((left & 1) != 0)
                {
                    bool pressed = (down & (1 << index)) != 0;
                    _inputs.TryAdd(Keys[index], pressed, pressed ? uptimeMs : _foundAtMs[index % Size]);
                }
            }

            for (int column = 0; column < Size; column++)
            {
                if ((down & (0x1111 << column)) != 0)
                {
                    _foundAtMs[column] = uptimeMs;
                }
            }

            _down = down;
        }
    }
}
