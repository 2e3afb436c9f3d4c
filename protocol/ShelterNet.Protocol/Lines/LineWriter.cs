using System;

namespace ShelterNet.Protocol.Lines;

/// <summary>Writes what <see cref="LineReader"/> reads.</summary>
public sealed class LineWriter
{
    private byte[] _bytes = new byte[256];
    private int _length;

    /// <param name="kind">The last word of the header.</param>
    public LineWriter(string kind)
    {
        Append("shelternet 1");
        Word(kind);
    }

    public LineWriter Line(string key)
    {
        Append((byte)'\n');
        Append(key);
        return this;
    }

    /// <param name="word">ASCII, with no spaces.</param>
    public LineWriter Word(string word)
    {
        Append((byte)' ');
        Append(word);
        return this;
    }

    public LineWriter Number(int value)
    {
        Append((byte)' ');
        if (value < 0)
        {
            Append((byte)'-');
        }

        AppendDigits(value < 0 ? -(long)value : value);
        return this;
    }

    /// <summary>Ends the line with text. Control characters become spaces, so text can never start a line of its own.</summary>
    public void Rest(byte[] utf8)
    {
        for (int i = 0; i < utf8.Length; i++)
        {
            if (i == 0)
            {
                Append((byte)' ');
            }

            Append(utf8[i] < ' ' ? (byte)' ' : utf8[i]);
        }
    }

    /// <summary>Ends the line with ASCII from outside. Any other character is written so that a reader refuses it.</summary>
    public LineWriter Text(string text)
    {
        byte[] ascii = new byte[text.Length];
        for (int i = 0; i < ascii.Length; i++)
        {
            ascii[i] = text[i] is >= '!' and <= '~' ? (byte)text[i] : (byte)0x7F;
        }

        Rest(ascii);
        return this;
    }

    public LineWriter Base64(byte[] bytes) => bytes.Length == 0 ? this : Word(Convert.ToBase64String(bytes));

    public byte[] End()
    {
        Line("end").Append((byte)'\n');
        return Copy(_length);
    }

    private void AppendDigits(long value)
    {
        if (value >= 10)
        {
            AppendDigits(value / 10);
        }

        Append((byte)('0' + (value % 10)));
    }

    private void Append(string ascii)
    {
        for (int i = 0; i < ascii.Length; i++)
        {
            Append((byte)ascii[i]);
        }
    }

    private void Append(byte value)
    {
        if (_length == _bytes.Length)
        {
            _bytes = Copy(_length * 2);
        }

        _bytes[_length++] = value;
    }

    private byte[] Copy(int size)
    {
        byte[] copy = new byte[size];
        Array.Copy(_bytes, copy, _length);
        return copy;
    }
}
