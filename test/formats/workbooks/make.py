"""Writes the workbooks beside it. Needs openpyxl and XlsxWriter, which lay a workbook out in different ways."""

from pathlib import Path

import openpyxl
import xlsxwriter

HERE = Path(__file__).parent
HEADER = ['name', 'lat', 'lon', 'alt']


def field():
    """A sheet of notes, and one with a title, formulas, rich text, a merged cell and a hidden row."""
    with xlsxwriter.Workbook(HERE / 'field.xlsx') as book:
        book.add_worksheet('Notes').write('A1', 'Ask the farmer first')
        sheet = book.add_worksheet('Targets')
        sheet.merge_range('B1:E1', 'North field')
        sheet.write_row('B3', HEADER)
        sheet.write_rich_string('B4', 'M', book.add_format({'bold': True}), 'ühle')
        sheet.write_row('C4', [47.004, 8])
        sheet.write_formula('E4', '=2*45', None, 90)
        sheet.write_row('B6', ['Wehr', '47,009', 8.008])
        sheet.write_row('B7', ['Steg', 47.004, 8.016])
        sheet.merge_range('E6:E7', '')
        sheet.write('E6', 120)
        sheet.set_row(6, None, None, {'hidden': True})


def cases():
    """A sheet for each kind of cell. openpyxl calculates no formula."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, row, formats in [
        ('feet', ['A', 47.5, 8.25, 1000], {'D2': '0" ft"'}),
        ('hours', ['A', 47.5 / 24, 8.25 / 24, 90], dict.fromkeys(['B2', 'C2'], '[h]\\°mm\\\'ss\\"')),
        ('date', ['A', 47.5, 46150, 90], {'C2': 'd-mmm'}),
        ('formula', ['A', 47.5, 8.25, '=2*45'], {}),
        ('error', ['A', 47.5, 8.25, '#DIV/0!'], {}),
    ]:
        sheet = book.create_sheet(name)
        sheet.append(HEADER)
        sheet.append(row)
        for cell, code in formats.items():
            sheet[cell].number_format = code
    book.save(HERE / 'cases.xlsx')


def marked():
    """A note on a title, and a row that is struck through."""
    book = openpyxl.Workbook()
    sheet = book.active
    for row in [HEADER, ['A', 47.5, 8.25, 300], ['B', 47.6, 8.25, 300]]:
        sheet.append(row)
    sheet['D1'].comment = openpyxl.comments.Comment('In feet', 'pilot')
    sheet['A3'].font = openpyxl.styles.Font(strike=True)
    book.save(HERE / 'marked.xlsx')


field()
cases()
marked()
