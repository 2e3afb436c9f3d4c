using System;

namespace ShelterNet.Protocol.Lines;

/// <summary>Writes what <see cref="LineReader"/> reads.</summary>
public sealed class LineWriter
{
    // A space, a sign and ten digits.
    private const int LongestNumber = 12;

    private readonly byte[] _number = new byte[LongestNumber];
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
        byte[] text = _number;
        int at = LongestNumber;
        long left = value < 0 ? -(long)value : value;
        do
        {
            text[--at] = (byte)('0' + (left % 10));
        }
        while ((left /= 10) != 0);

        if (value < 0)
        {
            text[--at] = (byte)'-';
        }

        text[--at] = (byte)' ';
        Array.Copy(text, at, Room(LongestNumber), _length, LongestNumber - at);
        _length += LongestNumber - at;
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

    /// <param name="ascii">A word that has been read, and so holds no line feed.</param>
    internal void Verbatim(byte[] ascii)
    {
        if (ascii.Length > 0)
        {
            Append((byte)' ');
            Array.Copy(ascii, 0, Room(ascii.Length), _length, ascii.Length);
            _length += ascii.Length;
        }
    }

    private void Append(string ascii)
    {
        int length = ascii.Length;
        byte[] bytes = Room(length);
        int at = _length;
        for (int i = 0; i < length; i++)
        {
            bytes[at + i] = (byte)ascii[i];
        }

        _length = at + length;
    }

    private void Append(byte value) => Room(1)[_length++] = value;

    /// <summary>The buffer, with room for this many more bytes.</summary>
    private byte[] Room(int more)
    {
        if (_length + more > _bytes.Length)
        {
            _bytes = Copy(2 * (_length + more));
        }

        return _bytes;
    }

    private byte[] Copy(int size)
    {
        byte[] copy = new byte[size];
        Array.Copy(_bytes, copy, _length);
        return copy;
    }
}
