"""PDF files written by hand, so that a test controls every entry."""

import zlib

import numpy as np


def stream(entries, data):
    return b"<<%s/Length %d>>\nstream\n%s\nendstream" % (entries.encode(), len(data), data)


def image(grey, entries="", bits=8, space="/ColorSpace/DeviceGray"):
    data = grey if bits == 8 else np.packbits(grey > 127, axis=1)
    height, width = grey.shape
    return stream(
        f"/Subtype/Image/Width {width}/Height {height}{space}/BitsPerComponent {bits}"
        f"/Filter/FlateDecode{entries}",
        zlib.compress(data.tobytes()),
    )


def document(pictures, size, entries="", drawing="", trailer="", extra=()):
    """A page of `size` points for each picture. `extra` objects are numbered from 3: /J."""
    objects = [b"<</Type/Catalog/Pages 2 0 R>>", b"", *extra]
    kids = []
    for picture in pictures:
        first = len(objects) + 1
        objects += [
            picture,
            stream("", f"q {size[0]} 0 0 {size[1]} 0 0 cm /I Do Q {drawing}".encode()),
            f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 {size[0]} {size[1]}]{entries}"
            f"/Contents {first + 1} 0 R/Resources<</XObject<</I {first} 0 R/J 3 0 R>>"
            "/Font<</F<</Type/Font/Subtype/Type1/BaseFont/Times-Roman>>>>>>>>".encode(),
        ]
        kids.append(f"{first + 2} 0 R")
    objects[1] = f"<</Type/Pages/Count {len(kids)}/Kids[{' '.join(kids)}]>>".encode()
    data, table = bytearray(b"%PDF-1.5\n"), "0000000000 65535 f \n"
    for number, body in enumerate(objects, 1):
        table += f"{len(data):010} 00000 n \n"
        data += b"%d 0 obj\n%s\nendobj\n" % (number, body)
    count = len(objects) + 1
    ending = f"trailer\n<</Size {count}/Root 1 0 R{trailer}>>\nstartxref\n{len(data)}\n%%EOF\n"
    return bytes(data) + f"xref\n0 {count}\n{table}{ending}".encode()


def locked(picture, size):
    """No empty password fits these digests."""
    lock = f"/Encrypt<</Filter/Standard/V 1/R 2/P -4/O<{'ab' * 32}>/U<{'cd' * 32}>>>"
    return document([picture], size, trailer=f"{lock}/ID[<{'01' * 16}><{'01' * 16}>]")
