using System;
using System.IO;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Text;
using ShelterNet.Protocol;
using ShelterNet.Protocol.Provisioning;
using ShelterNet.Terminal.Links;

namespace ShelterNet.Terminal.Esp32;

/// <summary>
/// Carries a report where the broker cannot be reached. It owns its socket, of which the board has 16:
/// HttpWebRequest leaves one open after each failed handshake, until a collection that may be days away.
/// </summary>
internal static class HttpsPost
{
    private const int AnswerTimeoutMs = 10_000;
    private const int MostHeaderBytes = 4096;
    private const string LengthHeader = "\r\ncontent-length:";

    /// <returns>The answer's body, or null where it has none.</returns>
    /// <exception cref="Exception">The report did not get through.</exception>
    public static byte[]? Send(TerminalConfiguration configuration, string address, byte[] report)
    {
        var url = new HttpUrl(address);
        var server = new IPEndPoint(Dns.GetHostEntry(url.Host).AddressList[0], url.Port);
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            socket.SendTimeout = AnswerTimeoutMs;
            socket.ReceiveTimeout = AnswerTimeoutMs;
            socket.Connect(server);
            using NetworkStream stream = url.Tls ? new SslStream(socket) : new NetworkStream(socket);
            if (stream is SslStream tls)
            {
                tls.SslVerification = SslVerification.CertificateRequired;
                tls.AuthenticateAsClient(url.Host, null, Door.Pinned(configuration), SslProtocols.Tls12);
            }

            byte[] request = Request(configuration, url, report);
            stream.Write(request, 0, request.Length);
            return ReadAnswer(stream);
        }
        finally
        {
            socket.Close();
        }
    }

    private static byte[] Request(TerminalConfiguration configuration, HttpUrl url, byte[] report)
    {
        string login = Convert.ToBase64String(Encoding.UTF8.GetBytes(configuration.Id + ":" + configuration.Secret));
        byte[] header = Encoding.UTF8.GetBytes("POST " + url.Path + " HTTP/1.1\r\nHost: " + url.Authority
            + "\r\nAuthorization: Basic " + login + "\r\nContent-Type: text/plain\r\nContent-Length: " + report.Length
            + "\r\nConnection: close\r\n\r\n");
        byte[] request = new byte[header.Length + report.Length];
        Array.Copy(header, request, header.Length);
        Array.Copy(report, 0, request, header.Length, report.Length);
        return request;
    }

    private static byte[]? ReadAnswer(NetworkStream stream)
    {
        byte[] answer = new byte[MostHeaderBytes + Limits.MessageBytes];
        int length = 0;
        int bodyAt;
        while ((bodyAt = EndOfHeader(answer, length)) < 0)
        {
            length += ReadSome(stream, answer, length, MostHeaderBytes);
        }

        string header = Encoding.UTF8.GetString(answer, 0, bodyAt).ToLower();
        if (header.IndexOf(" 204") == "http/1.1".Length)
        {
            return null;
        }

        int bodyLength = BodyLength(header);
        if (header.IndexOf(" 200") != "http/1.1".Length || bodyLength is < 0 or > Limits.MessageBytes)
        {
            throw new IOException("the coordinator answered " + header.Substring(0, header.IndexOf('\r')));
        }

        while (length < bodyAt + bodyLength)
        {
            length += ReadSome(stream, answer, length, bodyAt + bodyLength);
        }

        byte[] body = new byte[bodyLength];
        Array.Copy(answer, bodyAt, body, 0, bodyLength);
        return body;
    }

    private static int ReadSome(NetworkStream stream, byte[] answer, int at, int end)
    {
        int read = at < end ? stream.Read(answer, at, end - at) : 0;
        return read > 0 ? read : throw new IOException("the answer was cut short, or its header is too long");
    }

    /// <returns>The place after the first empty line, or -1.</returns>
    private static int EndOfHeader(byte[] answer, int length)
    {
        int at = 0;
        while (at < length && (at = Array.IndexOf(answer, (byte)'\n', at, length - at) + 1) > 0)
        {
            if (at + 1 < length && answer[at] == '\r' && answer[at + 1] == '\n')
            {
                return at + 2;
            }
        }

        return -1;
    }

    /// <returns>-1 where the header gives none.</returns>
    private static int BodyLength(string header)
    {
        int at = header.IndexOf(LengthHeader);
        if (at < 0)
        {
            return -1;
        }

        at += LengthHeader.Length;
        string value = header.Substring(at, header.IndexOf('\r', at) - at).Trim();
        return int.TryParse(value, out int length) ? length : -1;
    }
}
