-- Describes a table or view.
-- Written by BatchFilesTest, with sample values in place of parameters.
DECLARE @options int = @@OPTIONS, @open bigint = 0, @now bigint = 0,
  @refusal varchar(8), @error int, @message nvarchar(2048), @rc int;
SET NOCOUNT ON;
SET XACT_ABORT OFF;
IF @@TRANCOUNT > 0 SET @open = CURRENT_TRANSACTION_ID();
ELSE SET IMPLICIT_TRANSACTIONS OFF;
SET LOCK_TIMEOUT 10000;
DECLARE @name nvarchar(800) = N'[ERP].[dbo].[ORDERS]';
BEGIN TRY
  DECLARE @id int = OBJECT_ID(@name);
  SELECT 'object' AS rla_row, object_id, CONCAT(object_id, '@', CONVERT(varchar(23), modify_date, 121)) FROM [ERP].sys.objects WHERE object_id = @id;
  SELECT 'text' AS rla_row, definition FROM [ERP].sys.sql_modules WHERE object_id = @id;
  SELECT 'wait' AS rla_row, CAST(value AS nvarchar(40)) FROM [ERP].sys.extended_properties
    WHERE class = 1 AND major_id = @id AND minor_id = 0 AND name = N'ASNA_Wait for Record';
  IF CHARINDEX(N'#', @name) > 0
    SELECT 'wait' AS rla_row, CAST(p.value AS nvarchar(40))
      FROM [ERP].sys.objects m WITH (NOLOCK)
        JOIN [ERP].sys.objects f WITH (NOLOCK) ON f.schema_id = m.schema_id
        JOIN [ERP].sys.extended_properties p WITH (NOLOCK) ON p.major_id = f.object_id
      WHERE m.object_id = @id AND LEFT(m.name, LEN(f.name) + 1) = f.name + N'#'
        AND p.class = 1 AND p.minor_id = 0 AND p.name = N'ASNA_Wait for Record'
        AND (f.type = 'V'
          OR EXISTS (SELECT 1 FROM [ERP].sys.columns c WITH (NOLOCK)
            WHERE c.object_id = f.object_id AND c.name = N'RLA_TEMPLATE')
          OR EXISTS (SELECT 1 FROM [ERP].sys.extended_properties x WITH (NOLOCK)
            WHERE x.class = 1 AND x.major_id = f.object_id AND x.name = N'ASNA_MaxMembers'
              AND CAST(x.value AS nvarchar(40)) <> N'1'))
      ORDER BY LEN(f.name) DESC;
  SELECT 'masked' AS rla_row, name FROM [ERP].sys.columns WHERE object_id = @id AND is_masked = 1;
  SELECT 'no row locks' AS rla_row FROM [ERP].sys.indexes
    WHERE object_id = @id AND index_id < 2 AND (type = 5 OR allow_row_locks = 0);
  SELECT 'members' AS rla_row, CAST(value AS nvarchar(40)) FROM [ERP].sys.extended_properties
  WHERE class = 1 AND major_id = @id AND minor_id = 0 AND name = N'ASNA_MaxMembers';
  SELECT 'column' AS rla_row, c.column_id, c.name, t.name, TYPE_NAME(c.system_type_id),
      c.max_length, c.precision, c.scale, c.collation_name,
      CAST(COLLATIONPROPERTY(c.collation_name, 'CodePage') AS int), c.is_nullable,
      c.is_identity, c.is_computed, c.generated_always_type, c.default_object_id, d.definition
    FROM [ERP].sys.columns c
      LEFT JOIN [ERP].sys.types t ON t.user_type_id = c.user_type_id AND t.is_user_defined = 0
      LEFT JOIN [ERP].sys.default_constraints d ON d.object_id = c.default_object_id
    WHERE c.object_id = @id AND c.is_column_set = 0 ORDER BY c.column_id;
  SELECT 'key' AS rla_row, i.name, i.is_unique, i.is_primary_key, i.has_filter,
      i.filter_definition, k.column_id, k.is_descending_key
    FROM [ERP].sys.indexes i
      JOIN [ERP].sys.index_columns k ON k.object_id = i.object_id AND k.index_id = i.index_id
    WHERE i.object_id = @id AND i.type IN (1, 2) AND i.is_disabled = 0
      AND i.is_hypothetical = 0 AND k.key_ordinal > 0
    ORDER BY i.index_id, k.key_ordinal;
END TRY BEGIN CATCH
  IF XACT_STATE() = -1 ROLLBACK;
  SELECT @error = ERROR_NUMBER(), @message = ERROR_MESSAGE();
END CATCH;
SET LOCK_TIMEOUT -1;
IF @@TRANCOUNT > 0 SET @now = CURRENT_TRANSACTION_ID();
SELECT @refusal AS rla_ending, @error, @message, @rc, @open, @now, @@SPID;
IF @options & 2 = 2 SET IMPLICIT_TRANSACTIONS ON;
IF @options & 512 = 0 SET NOCOUNT OFF;
IF @options & 16384 = 16384 SET XACT_ABORT ON;
