using System;
using System.IO;
using System.Net;
using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using ShelterNet.Protocol;
using ShelterNet.Protocol.Provisioning;

namespace ShelterNet.Terminal.Esp32;

/// <summary>Carries a report where the broker cannot be reached.</summary>
internal static class HttpsPost
{
    private const int AnswerTimeoutMs = 10_000;

    /// <returns>The answer's body, or null where it has none.</returns>
    /// <exception cref="Exception">The report did not get through.</exception>
    public static byte[]? Send(TerminalConfiguration configuration, string url, byte[] report)
    {
        using var request = (HttpWebRequest)WebRequest.Create(url);
        request.Method = "POST";

        // The library's pool is no use: the finalizer of a request's stream closes the connection that it shares.
        request.KeepAlive = false;
        request.Timeout = AnswerTimeoutMs;
        request.ReadWriteTimeout = AnswerTimeoutMs;
        request.SslProtocols = SslProtocols.Tls12;
        request.SslVerification = SslVerification.CertificateRequired;
        request.HttpsAuthentCert = configuration.Certificate.Length == 0 ? null : new X509Certificate(configuration.Certificate);
        request.Headers.Add("Authorization", "Basic " + Convert.ToBase64String(Encoding.UTF8.GetBytes(configuration.Id + ":" + configuration.Secret)));
        request.ContentType = "text/plain";
        request.ContentLength = report.Length;
        using Stream sending = request.GetRequestStream();
        sending.Write(report, 0, report.Length);

        using var answer = (HttpWebResponse)request.GetResponse();
        if (answer.StatusCode == HttpStatusCode.NoContent)
        {
            return null;
        }

        if (answer.StatusCode != HttpStatusCode.OK || answer.ContentLength < 0 || answer.ContentLength > Limits.MessageBytes)
        {
            throw new IOException("the coordinator answered " + (int)answer.StatusCode);
        }

        byte[] body = new byte[(int)answer.ContentLength];
        using Stream stream = answer.GetResponseStream();
        for (int at = 0; at < body.Length;)
        {
            int read = stream.Read(body, at, body.Length - at);
            at += read > 0 ? read : throw new IOException("the answer was cut short");
        }

        return body;
    }
}
