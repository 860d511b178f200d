"""Writes the shapefiles and projections that the tests read. It needs pyshp and pyproj, and runs in this folder."""

import io
import json
import zipfile

import pyproj
import shapefile


def write(name, epsg, shape_type, fields, shapes, encoding='utf-8'):
    crs = pyproj.CRS(epsg)
    project = pyproj.Transformer.from_crs(4326, crs, always_xy=True).transform
    parts = {extension: io.BytesIO() for extension in ('shp', 'shx', 'dbf')}
    with shapefile.Writer(shapeType=shape_type, encoding=encoding, **parts) as writer:
        for field in fields:
            writer.field(*field)
        for draw, row in shapes:
            draw(writer, project)
            writer.record(*row)
    files = {extension: part.getvalue() for extension, part in parts.items()}
    files |= {'prj': crs.to_wkt('WKT1_ESRI'), 'cpg': encoding.removeprefix('cp')}
    with zipfile.ZipFile(f'{name}.zip', 'w') as archive:
        for extension, content in files.items():
            archive.writestr(zipfile.ZipInfo(f'{name}.{extension}'), content, zipfile.ZIP_DEFLATED)


def point(lon, lat):
    return lambda writer, project: writer.point(*project(lon, lat))


def line(*ends):
    return lambda writer, project: writer.linez([[[*project(lon, lat), z] for lon, lat, z in ends]])


def polygon(*rings):
    return lambda writer, project: writer.poly([[project(*corner) for corner in ring] for ring in rings])


def clockwise(west, south, east, north):
    return [(west, south), (west, north), (east, north), (east, south), (west, south)]


write(
    'masts',
    32632,
    shapefile.POINT,
    [('NAME', 'C', 20), ('ALT_FT', 'N', 8, 1)],
    [(point(8.001, 47.008), ['Łąka', 300]), (point(8.011, 47.009), ['Weir', None])],
    'cp1250',
)
write('lines', 4326, shapefile.POLYLINEZ, [('ONE_WAY', 'L')], [(line((8, 47, 500), (8.01, 47, 520)), [True])])
write(
    'zones',
    2056,
    shapefile.POLYGON,
    [('NAME', 'C', 20), ('TYPE', 'C', 20), ('LOWER', 'C', 20)],
    [
        (
            polygon(clockwise(7.9, 46.9, 8.1, 47.1), clockwise(8.05, 47.05, 8.06, 47.06)[::-1]),
            ['Field', 'inclusion', ''],
        ),
        (
            polygon(clockwise(8.02, 47, 8.03, 47.01), clockwise(8.04, 47, 8.05, 47.01)),
            ['Range', 'RESTRICTED', '900 m AMSL'],
        ),
    ],
)

systems = []
for epsg in [2154, 2263, 3035, 3857, 27700, 28992, 31287, 2053, 4267, 2100, 27200, 27572, 31370, 31467]:
    crs = pyproj.CRS(epsg)
    area = crs.area_of_use
    lon, lat = (area.west + area.east) / 2, (area.south + area.north) / 2
    x, y = pyproj.Transformer.from_crs(4326, crs, always_xy=True).transform(lon, lat)
    systems.append({'epsg': epsg, 'wkt': crs.to_wkt('WKT1_ESRI'), 'x': x, 'y': y, 'lat': lat, 'lon': lon})
with open('systems.json', 'w') as file:
    json.dump(systems, file, indent=2)
