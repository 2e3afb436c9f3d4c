using System;
using ShelterNet.Protocol;

namespace ShelterNet.Terminal.Flash;

/// <summary>
/// A value that survives a power cut at any moment. Writes alternate between two files, so the one being
/// replaced is never the newest. Each holds a CRC of the rest, the format, a sequence number and the value.
/// </summary>
internal sealed class TwoSlotRecord
{
    private const byte Format = 1;
    private const int FormatAt = 4;
    private const int SequenceAt = 5;
    private const int ValueAt = 9;

    private readonly IFlash _flash;
    private readonly string[] _slots;

    // Of the newest whole record, which lies in slot _sequence % 2.
    private uint _sequence;

    public TwoSlotRecord(IFlash flash, string name)
    {
        _flash = flash;
        _slots = new[] { name + ".0", name + ".1" };
    }

    /// <summary>The newest whole value, or null. Call it before the first write.</summary>
    public byte[]? Load()
    {
        byte[]? newest = null;
        foreach (string slot in _slots)
        {
            byte[]? record = ReadWhole(slot);
            if (record is not null && (newest is null || ReadUInt32(record, SequenceAt) > _sequence))
            {
                newest = record;
                _sequence = ReadUInt32(record, SequenceAt);
            }
        }

        if (newest is null)
        {
            return null;
        }

        byte[] value = new byte[newest.Length - ValueAt];
        Array.Copy(newest, ValueAt, value, 0, value.Length);
        return value;
    }

    /// <summary>False where the flash failed. The next try takes the same slot, so the last good value is never at risk.</summary>
    public bool TrySave(byte[] value)
    {
        uint sequence = _sequence + 1;
        byte[] record = new byte[ValueAt + value.Length];
        record[FormatAt] = Format;
        WriteUInt32(record, SequenceAt, sequence);
        Array.Copy(value, 0, record, ValueAt, value.Length);
        WriteUInt32(record, 0, Crc32.Of(record, FormatAt));
        try
        {
            _flash.Write(_slots[(int)(sequence % 2)], record);
        }
        catch (Exception)
        {
            return false;
        }

        _sequence = sequence;
        return true;
    }

    private static uint ReadUInt32(byte[] bytes, int at) =>
        bytes[at] | ((uint)bytes[at + 1] << 8) | ((uint)bytes[at + 2] << 16) | ((uint)bytes[at + 3] << 24);

    private static void WriteUInt32(byte[] bytes, int at, uint value)
    {
        for (int i = 0; i < 4; i++)
        {
            bytes[at + i] = (byte)(value >> (8 * i));
        }
    }

    private byte[]? ReadWhole(string slot)
    {
        try
        {
            byte[]? record = _flash.Read(slot);
            bool whole = record is not null && record.Length > ValueAt && record[FormatAt] == Format
                && ReadUInt32(record, 0) == Crc32.Of(record, FormatAt);
            return whole ? record : null;
        }
        catch (Exception)
        {
            return null;
        }
    }
}
